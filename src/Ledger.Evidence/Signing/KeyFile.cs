using System.Text;

namespace Ledger.Evidence.Signing;

/// <summary>The file of the signing key, which is kept outside the database.</summary>
public sealed record KeyFile(string Path)
{
    /// <summary>The new key, while it is being rotated in.</summary>
    public KeyFile Next => new(Path + ".next");

    public bool Exists => File.Exists(Path);

    /// <exception cref="RefusedException">The file holds something else.</exception>
    public SigningKey? Read() =>
        !Exists
            ? null
            : SigningKey.Parse(SmallFiles.Text(Path)) ?? throw new RefusedException(new NotAPrivateKey(Path));

    /// <exception cref="RefusedException">There is no such file, or it holds something else.</exception>
    public PublicKey ReadPublic() =>
        PublicKey.Parse(SmallFiles.Text(Path)) ?? throw new RefusedException(new NotAKey(Path));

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
}

public sealed record NotAPrivateKey(string Path) : Message;

public sealed record NotAKey(string Path) : Message;
