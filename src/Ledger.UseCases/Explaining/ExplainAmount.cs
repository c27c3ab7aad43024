using Ledger.Domain.Rules.Common;
using Ledger.Evidence.Log;
using Ledger.Store;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Explaining;

/// <summary>From a party's total down to formulas, inputs and source rows.</summary>
/// <param name="At">Only the entries at this time, with the slice at this very second.</param>
/// <param name="Route">Only the congestion income of this border direction.</param>
/// <param name="IsConfined">For the party's own eyes: without others' inputs, and without the steps that show their figures.</param>
public sealed record ExplainAmount(
    ReportQuery Query,
    Instant? At = null,
    string? Product = null,
    string? Component = null,
    Route? Route = null,
    bool IsConfined = false
)
{
    public bool Wants(Product product, Component component) =>
        Fits(Product, product.Code) && Fits(Component, component.Code);

    private static bool Fits(string? wanted, string code) =>
        wanted?.Equals(code, StringComparison.OrdinalIgnoreCase) != false;
}

/// <param name="Run">The run that posted the entry.</param>
public sealed record ExplainedEntry(
    MarketDay Day,
    long Run,
    EntryExplanation Explanation,
    IReadOnlyList<InputTrace> Inputs
);

/// <param name="Parts">The total by day or, within one day, by the start of its entries.</param>
/// <param name="Entries">All of them if they are few, and otherwise the largest.</param>
public sealed record AmountExplanation(
    ExplainAmount Asked,
    LogPoint At,
    IReadOnlyList<Total> Totals,
    IReadOnlyList<(Interval Interval, Money Amount)> Parts,
    IReadOnlyList<ExplainedEntry> Entries,
    bool IsComplete,
    IReadOnlyList<string> Notices
);

public static class ExplainAmountHandler
{
    private const int MostEntries = 12;

    /// <param name="withExample">Where the entries are many, explain the largest all the same.</param>
    public static async Task<AmountExplanation> HandleAsync(
        ExplainAmount asked,
        LedgerDatabase ledger,
        OperationContext work,
        bool withExample = true
    )
    {
        var (query, party) = (
            asked.Query,
            asked.Query.Party ?? throw new RefusedException("An explanation needs a party.")
        );
        var period = asked.At is not { } at
            ? query.Period
            : DayRange.Of(MarketTime.DayOf(at)).Within(query.Period)
                ?? throw new RefusedException($"{at.Local()} is not in {query.Period}.");
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (calendar, runs) = await Calendar.FromProjectionAsync(ledger, snapshot, period, work);
        var incomes = asked.Route is null
            ? null
            : await ledger.DocumentsAsync<DayCongestion>([.. runs.Select(day => day.Id)], work.Cancellation);
        var days = runs.OrderBy(run => run.Day)
            .Select(run =>
                (
                    run.Id,
                    Day: new MarketDay(run.Day),
                    Totals: (
                        incomes
                            ?[run.Id].Borders.Select(row => row.Read())
                            .Where(income => income.Route == asked.Route)
                            .SelectMany(income => income.Shares)
                        ?? TotalRow.Read(run.Totals)
                    )
                        .Where(total => total.Party == party && asked.Wants(total.Product, total.Component))
                        .ToList()
                )
            )
            .Where(day => runs.Count == 1 || day.Totals.Count > 0)
            .ToList();
        if (days.Count == 0)
            return Nothing();

        var run = await snapshot.ReadAsync<DaySettled>(
            days.MaxBy(day => Math.Abs(day.Totals.Sum(total => total.Amount).Cents)).Id
        );
        var market = run.Event.Day;
        var entries = (
            from entry in run.Event.Entries.Value.Index()
            where asked.At is not { } time || market.At(entry.Item.Period).Contains(time)
            let postings = entry.Item.Postings.Where(posting => Wanted(entry.Item, posting.Account)).ToList()
            where postings.Count > 0
            select (
                entry.Index,
                entry.Item.Period,
                Totals: postings.ConvertAll(posting => new Total(
                    party,
                    entry.Item.Product,
                    posting.Account.Component,
                    posting.Amount
                ))
            )
        ).ToList();
        if (entries.Count == 0)
            return Nothing();

        var isComplete = days.Count == 1 && (asked.At is not null || entries.Count <= MostEntries);
        int[] shown =
            isComplete ? [.. entries.Select(entry => entry.Index)]
            : withExample ? [entries.MaxBy(entry => Math.Abs(entry.Totals.Sum(total => total.Amount).Cents)).Index]
            : [];
        var parts =
            days.Count > 1
                ? days.Select(day => (day.Day.At(day.Day.Whole), day.Totals.Sum(total => total.Amount)))
                : entries
                    .GroupBy(entry => entry.Period)
                    .Select(same =>
                        (market.At(same.Key), same.SelectMany(entry => entry.Totals).Sum(total => total.Amount))
                    );
        return new(
            asked,
            snapshot.At,
            Total.Merge(
                days.Count > 1 ? days.SelectMany(day => day.Totals) : entries.SelectMany(entry => entry.Totals)
            ),
            [.. parts],
            shown.Length == 0
                ? []
                : await ExplainAsync(
                    asked,
                    snapshot,
                    run,
                    [.. shown.Select(index => run.Event.Entries.Value[index])],
                    Wanted
                ),
            isComplete,
            calendar.Notices()
        );

        bool Wanted(Entry entry, Account account) =>
            account.Party == party
            && asked.Wants(entry.Product, account.Component)
            && (
                asked.Route is null
                || (
                    account.Route == asked.Route
                    && entry.Product.IsBalancingEnergy
                    && account.Component != Component.Energy
                )
            );

        AmountExplanation Nothing() =>
            new(
                asked,
                snapshot.At,
                [],
                [],
                [],
                true,
                [
                    .. calendar.Notices(),
                    $"{party} has no such postings {(asked.At is { } time ? $"at {time.Local()}" : $"in {period}")}.",
                ]
            );
    }

    /// <summary>Computes the entries' hours again, from the position that the run names and by the code that settled it.</summary>
    private static async Task<List<ExplainedEntry>> ExplainAsync(
        ExplainAmount asked,
        Snapshot snapshot,
        Recorded<DaySettled> run,
        List<Entry> entries,
        Func<Entry, Account, bool> wanted
    )
    {
        const int Hour = MarketTime.HourSeconds;
        var (day, basis) = (run.Event.Day, run.Event.Basis);
        var provenance = await Provenance.OfAsync(snapshot.Earlier(basis.Position), day.Date);
        var inputs = provenance.InputsDuring(
            new(
                entries.Min(entry => entry.Period.Start) / Hour * Hour,
                (entries.Max(entry => entry.Period.End) + Hour - 1) / Hour * Hour
            )
        );
        var rules = snapshot.RuleBook[basis.RulesVersion];
        var calculations = rules.Calculate(inputs, product => entries.Exists(entry => entry.Product == product));
        var explainer = new Explainer(
            rules.ContextFor(inputs),
            asked.At is { } time ? day.Clip(new Interval(time, time)).Start : 0
        );
        return entries.ConvertAll(entry =>
        {
            var calculation = calculations.FirstOrDefault(again =>
                (again.Entry.Product, again.Entry.Period) == (entry.Product, entry.Period)
                && again.Entry.Postings.SequenceEqual(entry.Postings)
            )
                ?? throw new DamageException(
                    $"The run at position {run.Position} does not follow from its inputs. Run `tso-ledger verify`."
                );
            var explanation = explainer.Explain(calculation, account => wanted(entry, account));
            return new ExplainedEntry(
                day,
                run.Header.CommitEnd,
                asked.IsConfined
                    ? explanation with
                    {
                        Postings = [.. explanation.Postings.Select(posting => posting with { Steps = [] })],
                    }
                    : explanation,
                provenance.Trace(explanation.InputsUsed, asked.IsConfined ? asked.Query.Party : null)
            );
        });
    }
}
