using Ledger.Evidence.Log;

namespace Ledger.UseCases.Reconciling;

/// <summary>Sums our postings to the detail that someone else's figures have.</summary>
/// <param name="columns">Their file has these columns.</param>
/// <param name="ranges">Each of their figures is for one of these ranges of days.</param>
internal sealed class FigureSums(IReadOnlyCollection<string> columns, IReadOnlyList<DayRange> ranges)
{
    public bool Covers(LocalDate day) => ranges.Any(range => range.Contains(day));

    /// <param name="runs">These are the positions of the runs to sum, one for each day.</param>
    public async Task<Dictionary<FigureKey, Money>> OfRunsAsync(
        Snapshot snapshot,
        List<long> runs,
        OperationContext context
    )
    {
        Dictionary<FigureKey, Money> sums = [];
        await foreach (
            var run in context.MapAsync("Reading", runs, async position =>
                (await snapshot.ReadAsync<DaySettled>(position)).Event
            )
        )
            Add(sums, run.Day, run.Entries.Value);
        return sums;
    }

    public Dictionary<FigureKey, Money> OfDay(MarketDay day, IReadOnlyList<Entry> entries)
    {
        Dictionary<FigureKey, Money> sums = [];
        Add(sums, day, entries);
        return sums;
    }

    private void Add(Dictionary<FigureKey, Money> sums, MarketDay day, IReadOnlyList<Entry> entries)
    {
        var lines =
            from range in ranges.Where(range => range.Contains(day.Date))
            from entry in entries
            from posting in entry.Postings
            let account = posting.Account
            select (
                posting.Amount,
                Key: new FigureKey(
                    account.Party,
                    range,
                    If<Instant>("start", day.At(entry.Period.Start)),
                    If<Product>("product", entry.Product),
                    If<Component>("component", account.Component),
                    If("area", account.Area),
                    If("from", account.Route?.From),
                    If("to", account.Route?.To)
                )
            );
        foreach (var (amount, key) in lines)
            sums[key] = sums.GetValueOrDefault(key) + amount;
    }

    private T? If<T>(string column, T? value)
        where T : struct => columns.Contains(column) ? value : null;
}
