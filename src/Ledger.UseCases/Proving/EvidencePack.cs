using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Proving;

/// <summary>Gives the evidence pack of a period.</summary>
public sealed class EvidencePack() : FileQuery<PackRequest>("export")
{
    private static readonly Parameter<bool> Lean = Parameter.Flag(
        "lean",
        "Leave out the source files, and the inputs as CSV"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Evidence pack",
            Summary = "Write an evidence pack, which can be checked without the database",
            Details =
                "For 4-second data, the source files and the inputs as CSV take most of the time and space. A lean pack leaves them out.",
            Right = Right.ReadAll,
            Parameters = [Common.Period, Common.AsOf, Lean],
            FileType = FileTypes.Zip,
            Examples = ["export 2025-06 --out june.zip", "export 2025-06 --as-of 2025-07-01 --out june-then.zip"],
        };

    public override PackRequest Read(Arguments given) =>
        new(given.Get(Common.Period), given.Get(Common.AsOf), given.Get(Lean));

    public override Task<FileAnswer> RunAsync(PackRequest request, LedgerSession session) =>
        Packing.MakeAsync(request, session);
}
