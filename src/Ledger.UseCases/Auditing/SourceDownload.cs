using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>Gives an imported file as it was handed in.</summary>
public sealed class SourceDownload() : FileQuery<string>("source")
{
    public static readonly Parameter<string> Which = Parameter.TextArgument(
        "file",
        "FILE",
        "The first 8 or more digits of its hash, its name, or its import's event number"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Source file",
            Summary = "An imported file, byte for byte",
            Right = Right.ReadAll,
            Parameters = [Which],
            FileType = FileTypes.Bytes,
            Examples = ["source 3f9a1c0b77de --out prices.csv"],
        };

    public override string Read(Arguments given) => given.Get(Which);

    public override async Task<FileAnswer> RunAsync(string name, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync();
        var file = await SourceFiles.FindAsync(name, snapshot);
        return new(snapshot.At, stream => session.Ledger.Log.CopySourceAsync(file.Sha256, stream, session.Cancellation))
        {
            Name = Path.GetFileName(file.Name),
        };
    }
}
