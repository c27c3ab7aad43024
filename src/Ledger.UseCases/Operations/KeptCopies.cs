using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Files;

namespace Ledger.UseCases.Operations;

/// <summary>Makes a file that the ledger keeps readable again, as if a user had just given it.</summary>
internal static class KeptCopies
{
    /// <param name="spill">It holds the copy, which lasts as long as it does.</param>
    public static async Task<InputFile> OpenAsync(SourceFile file, Spill spill, LedgerSession session)
    {
        await using var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            0,
            FileOptions.DeleteOnClose
        );
        await session.Ledger.Log.CopySourceAsync(file.Sha256, copy, session.Cancellation);
        copy.Position = 0;
        var slot = await spill.WriteAsync(copy, session.Cancellation);
        return new(file.Name, () => spill.Open(slot));
    }
}
