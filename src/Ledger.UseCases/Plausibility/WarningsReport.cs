using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Plausibility;

/// <summary>Lists the warnings that were recorded with the imports in force.</summary>
public sealed class WarningsReport() : Query<ReportQuery>("warnings")
{
    private static readonly Columns<StandingWarning> Columns = new()
    {
        { "import", row => row.Import.Position },
        { "user", row => row.Import.Actor.User },
        { "days", row => row.Warning.Scope.Days.ToString() },
        { "state", row => row.State.ToString().ToLowerInvariant() },
        { "code", row => row.Warning.Code },
        { "file", row => row.Warning.File },
        { "row", row => (long?)row.Warning.Row },
        { "column", row => row.Warning.Column },
        { "text", row => row.Warning.Text },
    };

    public static Report Of(string title, IEnumerable<StandingWarning> warnings, LogPoint at) =>
        Report.Of(title, at, warnings, Columns);

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Warnings",
            Summary = "The warnings of the imports in force",
            Details =
                "The state is `open`, `replaced` if a later import has replaced the named value, or `registered` if an unknown party is known now.",
            Right = Right.ReadAll,
            Parameters = [Common.OptionalPeriod, Common.AsOf],
            Columns = Columns,
            Examples = ["warnings", "warnings 2025-06 --as-of 120"],
        };

    public override ReportQuery Read(Arguments given) => new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var title = new ReportQuery(query.Period).Title("Warnings");
        return Of(title, await WarningLog.ReadAsync(snapshot, [query.Period]), snapshot.At);
    }
}
