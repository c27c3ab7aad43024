using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Formats.Reports;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Proving;

internal enum TableUse
{
    /// <summary>Every pack has it, and a verifier makes it again.</summary>
    Required,

    /// <summary>A verifier makes it again where the pack has it.</summary>
    Optional,

    /// <summary>Likewise, and a lean pack leaves it out.</summary>
    Bulky,

    /// <summary>Its wording may change between versions, so only its hash is checked.</summary>
    Prose,
}

internal sealed record PackTable(string Name, TableUse Use, Func<Task<Report>> Answer);

/// <summary>The CSV files of a pack. They follow from the pack's own events.</summary>
internal static class PackTables
{
    public static async Task<List<PackTable>> OfAsync(Snapshot snapshot, DayRange period, OperationContext context)
    {
        var (query, quiet) = (new ReportQuery(period), context with { Progress = null });
        var runs = await snapshot.RunsAsync(period);
        return
        [
            Table("positions", TableUse.Required, async () =>
                TotalsTable.Of(
                    "",
                    query,
                    snapshot.At,
                    await quiet
                        .MapAsync("", runs.Values, async run =>
                            Total.Of((await snapshot.ReadAsync<DaySettled>(run)).Event.Entries.Value)
                        )
                        .SelectMany(totals => totals)
                        .ToListAsync(context.Cancellation)
                )
            ),
            Table("statements", TableUse.Required, async () =>
                StatementsReport.ForPack(await StatementLog.TouchingAsync(snapshot, query), query, snapshot.At)
            ),
            Table("log", TableUse.Prose, () => Task.FromResult(LogReport.Answer(query, new(), snapshot))),
            Table("files", TableUse.Optional, () => SourcesReport.ListAsync(query, snapshot)),
            .. RegisterReport.Tables.Select(table =>
                Table($"register/{table.Replace(' ', '-')}", TableUse.Optional, () =>
                    Task.FromResult(RegisterReport.Of(table, snapshot))
                )
            ),
            .. runs.Keys.Select(day =>
                Table($"lines/{day.Iso()}", TableUse.Required, () =>
                    LinesReport.AnswerAsync(new(DayRange.Of(day)), snapshot, quiet)
                )
            ),
            .. (await snapshot.DaysWithInputsAsync(period)).Select(day =>
                Table($"inputs/{day.Iso()}", TableUse.Bulky, () =>
                    InputsReport.AnswerAsync(new(new(DayRange.Of(day))), snapshot, quiet)
                )
            ),
        ];
    }

    private static PackTable Table(string name, TableUse use, Func<Task<Report>> answer) =>
        new($"{PackManifest.Tables}{name}.csv", use, answer);
}
