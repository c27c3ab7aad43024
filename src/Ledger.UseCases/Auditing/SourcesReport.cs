using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>Lists the files that the ledger keeps.</summary>
public sealed class SourcesReport() : Query<ReportQuery>("sources")
{
    private static readonly Columns<ImportedFile> Columns = new()
    {
        { "import", kept => kept.Import.Position },
        { "recorded_at", kept => kept.Import.Time.WholeSecond() },
        { "user", kept => kept.Import.Actor.User },
        { "bytes", kept => kept.File.Bytes },
        { "sha256", kept => kept.File.Sha256.Hex },
        { "file", kept => kept.File.Name },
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

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session) =>
        await ListAsync(query, await session.SnapshotAsync(query.AsOf));

    public static async Task<Report> ListAsync(ReportQuery query, Snapshot snapshot) =>
        Report.Of(
            query.Title("Source files"),
            snapshot.At,
            await SourceFiles.AllAsync(snapshot, query.Period),
            Columns
        );
}
