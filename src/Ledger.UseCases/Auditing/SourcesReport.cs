using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>Lists the files that the ledger keeps.</summary>
public sealed class SourcesReport() : Query<ReportQuery>("sources")
{
    /// <summary>A pack is verified by making its tables again, so its list of files keeps exactly these columns.</summary>
    private static readonly Columns<ImportedFile> PackColumns = new()
    {
        { "import", kept => kept.Import.Position },
        { "recorded_at", kept => kept.Import.Time.WholeSecond() },
        { "user", kept => kept.Import.Actor.User },
        { "bytes", kept => kept.File.Bytes },
        { "sha256", kept => kept.File.Sha256.Hex },
        { "file", kept => kept.File.Name },
    };

    private static readonly Columns<Row> Columns = new()
    {
        { PackColumns, row => row.Kept },
        { "state", row => row.Withdrawal is null ? "recorded" : "withdrawn" },
        { "withdrawal", row => row.Withdrawal },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Source files",
            Summary = "The imported files that the ledger keeps",
            Right = Right.ReadAll,
            Parameters = [Common.OptionalPeriod, Common.AsOf],
            Columns = Columns,
            Examples = ["sources 2025-06"],
        };

    public override ReportQuery Read(Arguments given) => new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var rows = (await SourceFiles.AllAsync(snapshot, query.Period)).Select(kept => new Row(
            kept,
            snapshot.Withdrawals.FirstOrDefault(withdrawal => withdrawal.Event.Covers(kept.Import.Position))?.Position
        ));
        return Report.Of(query.Title("Source files"), snapshot.At, rows, Columns);
    }

    /// <summary>Lists the files as a pack has them.</summary>
    public static async Task<Report> ListAsync(ReportQuery query, Snapshot snapshot) =>
        Report.Of(
            query.Title("Source files"),
            snapshot.At,
            await SourceFiles.AllAsync(snapshot, query.Period),
            PackColumns
        );

    private sealed record Row(ImportedFile Kept, long? Withdrawal);
}
