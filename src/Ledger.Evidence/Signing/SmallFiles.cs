namespace Ledger.Evidence.Signing;

/// <summary>Reads the text of a key, a checkpoint or a proof.</summary>
public static class SmallFiles
{
    private const int MostCharacters = 1 << 16;

    /// <exception cref="RefusedException">There is no such file, or it is far too large.</exception>
    public static string Text(string path) => Text(path, Opener(path));

    /// <exception cref="RefusedException">The file is missing, or is not what <paramref name="parse"/> reads.</exception>
    public static T Read<T>(string path, Func<string, T> parse) => Read(path, Opener(path), parse);

    /// <exception cref="RefusedException">The file is not what <paramref name="parse"/> reads.</exception>
    public static T Read<T>(string name, Func<Stream> open, Func<string, T> parse)
    {
        try
        {
            return parse(Text(name, open));
        }
        catch (FormatException fault)
        {
            throw new RefusedException(new UnreadableSmallFile(name, fault.Message));
        }
    }

    private static Func<Stream> Opener(string path) =>
        File.Exists(path) ? () => File.OpenRead(path) : throw new RefusedException(new FileIsMissing(path));

    private static string Text(string name, Func<Stream> open)
    {
        using var reader = new StreamReader(open());
        var text = new char[MostCharacters + 1];
        var length = reader.ReadBlock(text);
        return length <= MostCharacters
            ? new string(text, 0, length).ReplaceLineEndings("\n")
            : throw new RefusedException(new SmallFileTooLarge(name));
    }
}

public sealed record FileIsMissing(string Path) : Message;

public sealed record SmallFileTooLarge(string Name) : Message;

public sealed record UnreadableSmallFile(string Name, string Diagnosis) : Message;
