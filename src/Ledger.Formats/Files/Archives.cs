using System.IO.Compression;
using System.IO.Hashing;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Files;

/// <summary>Unpacks zip and gzip files, which are known by their content, within limits far above real use.</summary>
public sealed class Archives(Spill scratch)
{
    public const int MostNesting = 3;
    public const int MostMembers = 20_000;
    public const int MostExpansion = 200;
    public const long FreeBytes = 256L << 20;

    /// <summary>Gives all that an archive holds, or the document itself if it is no archive.</summary>
    /// <exception cref="FaultException">An archive is beyond a limit, or a member is encrypted or damaged.</exception>
    /// <exception cref="InvalidDataException">An archive is damaged.</exception>
    public List<Document> Unpack(Document document) =>
        Unpack(document, new Allowance { Bytes = FreeBytes + document.Length * MostExpansion }, depth: 0);

    private List<Document> Unpack(Document document, Allowance allowance, int depth)
    {
        var magic = document.FirstBytes(4);
        var isZip = magic is [0x50, 0x4B, 3, 4] or [0x50, 0x4B, 5, 6];
        var isGzip = magic is [0x1F, 0x8B, ..];
        if (!isZip && !isGzip)
            return [document];
        if (depth == MostNesting)
            throw Beyond(InputLimit.ArchiveDepth, MostNesting);

        using var stream = document.Open();
        if (isGzip)
            return Expand(null, new GZipStream(stream, CompressionMode.Decompress), null);

        using var zip = new ZipArchive(stream);
        if ((allowance.Members -= zip.Entries.Count) < 0)
            throw Beyond(InputLimit.ArchiveMembers, MostMembers);
        if (IsOfficeDocument(zip))
            return zip.Entries.Sum(entry => (decimal)entry.Length) <= allowance.Bytes
                ? [document]
                : throw Beyond(InputLimit.WorkbookExpansion, MostExpansion);
        return
        [
            .. zip
                .Entries.Where(entry =>
                    entry.Name != ""
                    && !entry.Name.StartsWith('.')
                    && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)
                )
                .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
                .SelectMany(entry =>
                    entry.IsEncrypted
                        ? throw new FaultException(new UnreadableFile(FileDefect.EncryptedMember, entry.FullName))
                        : Expand(entry.FullName, entry.Open(), entry.Crc32)
                ),
        ];

        List<Document> Expand(string? name, Stream packed, uint? crc32)
        {
            var crc = new Crc32();
            Slot slot;
            using (packed)
            {
                slot = scratch.Write(packed, piece =>
                {
                    crc.Append(piece.Span);
                    if ((allowance.Bytes -= piece.Length) < 0)
                        throw Beyond(InputLimit.ArchiveExpansion, MostExpansion);
                });
            }
            return crc32 is null || crc32 == crc.GetCurrentHashAsUInt32()
                ? Unpack(document.Inside(name, () => scratch.Open(slot)), allowance, depth + 1)
                : throw new FaultException(new UnreadableFile(FileDefect.WrongChecksum, name));
        }
    }

    private static bool IsOfficeDocument(ZipArchive zip) =>
        zip.GetEntry("[Content_Types].xml") is not null
        || (zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null);

    private static FaultException Beyond(InputLimit limit, long most) => new(new InputLimitExceeded(limit, most));

    private sealed class Allowance
    {
        public long Bytes { get; set; }

        public int Members { get; set; } = MostMembers;
    }
}
