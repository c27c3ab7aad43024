using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Files;

/// <summary>A file to import.</summary>
/// <param name="Name">The name as the user gave it.</param>
/// <param name="Open">Opens it at its start, as often as needed.</param>
/// <param name="IsIncidental">Whether it merely lay in a folder that the user named.</param>
public sealed record InputFile(string Name, Func<Stream> Open, bool IsIncidental = false)
{
    /// <summary>
    /// Whether it has been written to since it was named, so that its hash may not be of what was read.
    /// </summary>
    public Func<bool> HasChanged { get; init; } = () => false;

    public static InputFile Of(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

    /// <summary>
    /// Lists the named files, and all files in the named folders but the hidden ones, in ordinal order.
    /// </summary>
    /// <exception cref="RefusedException">A path names nothing.</exception>
    public static List<InputFile> At(IEnumerable<string> paths)
    {
        var given = paths.Distinct().ToList();
        if (given.FindAll(path => !Path.Exists(path)) is [_, ..] missing)
            throw new RefusedException(
                new PathsNotFound(),
                missing.Select(path => new InFile(path, new UnreadableFile(FileDefect.NoSuchPath)))
            );
        return
        [
            .. given
                .SelectMany(path => Directory.Exists(path) ? InFolder(path) : [OnDisk(path)])
                .DistinctBy(file => file.Name),
        ];
    }

    /// <summary>Gives this file or, if it is a pipe, a copy that can be read more than once.</summary>
    public InputFile Seekable(Spill spill)
    {
        using var stream = Open();
        if (stream.CanSeek)
            return this;
        var copy = spill.Write(stream, _ => { });
        return new(Name, () => spill.Open(copy), IsIncidental);
    }

    /// <summary>Hashes and compresses the file, as the ledger keeps it.</summary>
    public KeptFile Keep(Spill spill, CancellationToken cancellation)
    {
        using var stream = Open();
        return KeptFile.Of(Name, stream, spill, cancellation);
    }

    private static IEnumerable<InputFile> InFolder(string folder) =>
        Directory
            .EnumerateFiles(
                folder,
                "*",
                new EnumerationOptions
                {
                    RecurseSubdirectories = true,
                    IgnoreInaccessible = false,
                    MaxRecursionDepth = 20,
                }
            )
            .Order(StringComparer.Ordinal)
            .Select(path => OnDisk(path) with { IsIncidental = true });

    private static InputFile OnDisk(string path)
    {
        var before = State();
        return new(path, () =>
            new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                bufferSize: 0,
                FileOptions.SequentialScan
            )
        )
        {
            HasChanged = () => State() != before,
        };

        string State() =>
            new FileInfo(path) is { Exists: true } file
                ? $"{file.Length} {Instant.FromDateTimeUtc(file.LastWriteTimeUtc).Iso()}"
                : "";
    }
}
