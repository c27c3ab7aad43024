using System.Text;

namespace Ledger.Evidence.Signing;

/// <summary>The file of the signing key, which is kept outside the database.</summary>
public sealed record KeyFile(string Path)
{
    private const int MostBytes = 1 << 16;

    /// <summary>The new key, while it is being rotated in.</summary>
    public KeyFile Next => new(Path + ".next");

    public bool Exists => File.Exists(Path);

    /// <exception cref="RefusedException">The file holds something else.</exception>
    public SigningKey? Read() =>
        !Exists
            ? null
            : SigningKey.Parse(SmallText(Path))
                ?? throw new RefusedException($"{Path} is not a private Ed25519 key in PEM.");

    /// <exception cref="RefusedException">There is no such file, or it holds something else.</exception>
    public PublicKey ReadPublic() =>
        PublicKey.Parse(SmallText(Path))
        ?? throw new RefusedException($"{Path} is neither an Ed25519 key in PEM nor a C2SP verifier key.");

    /// <summary>The key, which is made if it is not there. To be called under the gate's lock.</summary>
    public SigningKey ReadOrCreate()
    {
        if (Read() is { } existing)
            return existing;
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!);
        var partial = $"{Path}.{Guid.NewGuid():N}.partial";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            using (var file = new FileStream(partial, options))
            {
                file.Write(Encoding.ASCII.GetBytes(SigningKey.Generate().Pem));
                file.Flush(flushToDisk: true);
            }
            File.Move(partial, Path);
        }
        catch (IOException) when (Exists)
        {
            // A command on another ledger made the same file meanwhile.
        }
        finally
        {
            File.Delete(partial);
        }
        return Read()!;
    }

    /// <summary>The text of a key, checkpoint or proof.</summary>
    /// <exception cref="RefusedException">There is no such file, or it is far too large.</exception>
    public static string SmallText(string path) =>
        !File.Exists(path) ? throw new RefusedException($"{path}: there is no such file.")
        : new FileInfo(path).Length > MostBytes
            ? throw new RefusedException($"{path} is too large for a key, checkpoint or proof.")
        : File.ReadAllText(path).ReplaceLineEndings("\n");

    /// <exception cref="RefusedException">The text is not what <paramref name="parse"/> reads.</exception>
    public static T Parse<T>(string name, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (FormatException fault)
        {
            throw new RefusedException($"{name} cannot be read: {fault.Message.TrimEnd('.')}.");
        }
    }
}
