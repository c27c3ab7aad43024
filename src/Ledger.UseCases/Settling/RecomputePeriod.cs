using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;

namespace Ledger.UseCases.Settling;

/// <summary>Calculates a period afresh from its input events, and records nothing.</summary>
/// <param name="Rules">In place of the rule set that the parameters give.</param>
public sealed record RecomputePeriod(ReportQuery Query, RuleSet? Rules = null, bool Provisional = false);

public static class RecomputePeriodHandler
{
    /// <summary>A day whose run stands is computed under that run's version of the rules, and must give its postings.</summary>
    public static async Task<Report> HandleAsync(RecomputePeriod command, LedgerDatabase ledger, OperationContext work)
    {
        var query = command.Query;
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var calendar = await Calendar.FromEventsAsync(snapshot, query.Period, work);
        var days = await work.MapAsync("Recomputing", calendar.Days, async day =>
            {
                var run = day.State is DayState.Settled or DayState.Provisional ? day.Run : null;
                var result = await snapshot.SettleAsync(day.Day, ruleSet: command.Rules);
                bool? matches =
                    run?.Basis.Rules == result.Rules.Name
                        ? PackedEntries.DigestOf(result.Entries) == run.Postings
                        : null;
                return (day.Day, Totals: Total.Of(result.Entries), result.Gaps, result.Notices, Matches: matches);
            })
            .ToListAsync(work.Cancellation);

        List<Finding> gaps = [.. days.SelectMany(day => day.Gaps)];
        if (!command.Provisional)
            FindingLines.RefuseOnGaps("Nothing was computed", gaps, query.Period);

        var verdicts = days.GroupBy(day => day.Matches, day => day.Day)
            .Select(same =>
                same.Key switch
                {
                    true => "Equal to the recorded run, posting for posting",
                    false => "DIFFERENT from the recorded run, although the inputs are the same",
                    null => "Not compared, since no run has these inputs and rules",
                } + $": {string.Join(", ", DayRange.Covering(same))}"
            );
        var title = $"Recomputed positions{(command.Rules is { } rules ? $" under the rules '{rules}'" : "")}";
        return PositionsReport.Of(title, query, snapshot, days.SelectMany(day => day.Totals)) with
        {
            Notices =
            [
                .. FindingLines.Of(gaps, days.SelectMany(day => day.Notices)),
                .. days.Count == 0 ? calendar.Notices() : verdicts,
            ],
            HasDifference = days.Exists(day => day.Matches == false),
        };
    }
}
