using Ledger.Evidence.Log;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Reconciling;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <summary>Someone else's figures against those of the latest runs, summed to the detail that theirs have.</summary>
/// <param name="Query">Its period is that of figures which name no time.</param>
/// <param name="ToleranceEur">For each figure.</param>
/// <param name="IsComplete">Whether the file should have every party and product, and not only those that it names.</param>
public sealed record Reconcile(
    InputFile File,
    ReportQuery Query,
    decimal ToleranceEur = 0,
    bool IsComplete = false,
    bool ShowsAll = false,
    ReadOptions? Options = null
);

public static class ReconcileHandler
{
    public static async Task<Report> HandleAsync(Reconcile command, LedgerDatabase ledger, OperationContext work)
    {
        if (command.ToleranceEur < 0)
            throw new RefusedException("A tolerance cannot be negative.");
        var query = command.Query;
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var figures = Figures.Read(command.File, snapshot.Reference, command.Options ?? new(), work);
        var theirs = figures
            .Rows.Where(figure => query.Concerns(figure.Key.Party) && figure.Key.Days?.Overlaps(query.Period) != false)
            .ToLookup(figure => figure.Key with { Days = figure.Key.Days ?? query.Period });
        List<DayRange> ranges = [.. theirs.Select(same => same.Key.Days!.Value).Distinct()];
        var period = DayRange.Around(ranges)
            ?? throw new RefusedException($"{command.File.Name} has no figures for that party or period.");

        var all = await Calendar.FromEventsAsync(snapshot, period, work);
        var calendar = all with { Days = [.. all.Days.Where(day => ranges.Exists(range => range.Contains(day.Day)))] };
        if (calendar.RangesOf(DayState.Unsettled) is not "" and var unsettled)
            throw new GapsException(
                "Nothing was compared, because we have no figures for some days. Settle them first.",
                [$"unsettled: {unsettled}"]
            );

        var ours = await OursAsync(snapshot, calendar, figures.Columns, ranges, work);
        var (parties, products) = (
            theirs.Select(same => same.Key.Party).ToHashSet(),
            theirs.Select(same => same.Key.Product).ToHashSet()
        );
        var lacking = ours.Where(own => !own.Value.IsZero && query.Concerns(own.Key.Party) && !theirs.Contains(own.Key))
            .ToLookup(own =>
                command.IsComplete || (parties.Contains(own.Key.Party) && products.Contains(own.Key.Product))
            );
        List<Row> rows =
        [
            .. theirs.Select(same => new Row(
                same.Key,
                ours.TryGetValue(same.Key, out var own) ? own : null,
                same.Sum(figure => figure.Eur),
                same.First().Row
            )),
            .. lacking[true].Select(own => new Row(own.Key, own.Value, null, null)),
        ];
        var differing = rows.FindAll(Differs);
        return Report.Of(
            $"Reconciliation of {command.File.Name}",
            snapshot.At,
            command.ShowsAll ? rows : differing,
            new()
            {
                ["party"] = row => row.Key.Party.Code,
                ["period"] = row => row.Key.Days.ToString(),
                ["start"] = row => row.Key.Start,
                ["product"] = row => row.Key.Product?.Code,
                ["component"] = row => row.Key.Component?.Code,
                ["area"] = row => row.Key.Area?.Code,
                ["from"] = row => row.Key.From?.Code,
                ["to"] = row => row.Key.To?.Code,
                ["ours_eur"] = row => row.Ours,
                ["theirs_eur"] = row => Euros(row.Theirs),
                ["difference_eur"] = row => Euros(row.Difference),
                ["result"] = row =>
                    !Differs(row) ? "agrees"
                    : row.Ours is null ? "only theirs"
                    : row.Theirs is null ? "only ours"
                    : "differs",
                ["row"] = row => (long?)row.Number,
            }
        ) with
        {
            HasDifference = differing.Count > 0,
            Notices =
            [
                .. figures.Notices,
                .. calendar.Notices().Where(notice => !notice.StartsWith("No inputs", StringComparison.Ordinal)),
                .. lacking[false].Any()
                    ?
                    [
                        $"Not compared: {Phrases.Count(lacking[false].Count(), "figure")} of ours, of parties or products that the file does not name. --complete compares them too.",
                    ]
                    : (string[])[],
                $"{differing.Count:N0} of {Phrases.Count(rows.Count, "figure")} for {period} differ by more than {command.ToleranceEur:0.00####} EUR.",
            ],
        };

        bool Differs(Row row) => Math.Abs(row.Difference) > command.ToleranceEur;
    }

    private static async Task<Dictionary<FigureKey, Money>> OursAsync(
        Snapshot snapshot,
        Calendar calendar,
        IReadOnlySet<string> columns,
        List<DayRange> ranges,
        OperationContext work
    )
    {
        Dictionary<FigureKey, Money> ours = [];
        await foreach (
            var run in work.MapAsync("Reading", calendar.Days, async day =>
                (await snapshot.ReadAsync<DaySettled>(day.Run!.Position)).Event
            )
        )
        {
            var lines =
                from range in ranges.Where(range => range.Contains(run.Day.Date))
                from entry in run.Entries.Value
                from posting in entry.Postings
                let account = posting.Account
                select (
                    posting.Amount,
                    Key: new FigureKey(
                        account.Party,
                        range,
                        If<Instant>("start", run.Day.At(entry.Period.Start)),
                        If<Product>("product", entry.Product),
                        If<Component>("component", account.Component),
                        If("area", account.Area),
                        If("from", account.Route?.From),
                        If("to", account.Route?.To)
                    )
                );
            foreach (var (amount, key) in lines)
                ours[key] = ours.GetValueOrDefault(key) + amount;
        }
        return ours;

        T? If<T>(string column, T? value)
            where T : struct => columns.Contains(column) ? value : null;
    }

    // Their figures may have fractions of a cent.
    private static Value Euros(decimal? eur) =>
        eur is { } given && given == decimal.Round(given, 2) ? new Money((long)(given * 100)) : (Value)eur;

    private sealed record Row(FigureKey Key, Money? Ours, decimal? Theirs, int? Number)
    {
        public decimal Difference => (Theirs ?? 0) - (Ours?.Eur ?? 0);
    }
}
