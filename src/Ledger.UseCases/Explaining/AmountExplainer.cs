using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Evidence.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Explaining;

/// <summary>Follows a party's total down to its days, its entries, their formulas and their source rows.</summary>
public static class AmountExplainer
{
    private const int MostEntries = 12;

    /// <param name="withExample">Where the entries are many, it explains one of the largest all the same.</param>
    public static async Task<AmountExplanation> ExplainAsync(
        ExplainAmount asked,
        LedgerSession session,
        bool withExample = true
    )
    {
        asked = asked with { IsConfined = asked.IsConfined || session.OwnParty is not null };
        var party = asked.Query.Party ?? throw new RefusedException(new ExplanationNeedsParty());
        var period = PeriodOf(asked);
        var snapshot = await session.SnapshotAsync(asked.Query.AsOf);
        var (days, notices) = session.RulesToTry(asked.RulesVersion) is { } rules
            ? await ExplainedDays.TriedAsync(asked, period, rules, snapshot, session)
            : await ExplainedDays.RecordedAsync(asked, period, snapshot, session);
        var nothing = new AmountExplanation(
            asked,
            snapshot.At,
            [],
            [],
            [],
            true,
            [.. notices, new NoSuchPostings(party, period, asked.At)]
        );

        if (days.Count > 1)
            days = await WithPostingsAsync(asked, days, snapshot);
        if (days.Count == 0)
            return nothing;

        var largest = await days.MaxBy(day => Math.Abs(day.Amount.Cents))!.LoadAsync();
        var entries = EntriesOf(asked, largest);
        if (entries.Count == 0)
            return nothing;

        var isComplete = days.Count == 1 && (asked.At is not null || entries.Count <= MostEntries);
        List<Entry> shown = [];
        if (isComplete)
            shown.AddRange(entries.Select(entry => entry.Entry));
        else if (withExample)
            shown.Add(entries.MaxBy(entry => Math.Abs(entry.Amount.Cents))!.Entry);
        var explained = shown.Count == 0 ? [] : await ExplainAsync(asked, largest, shown);
        explained = asked.IsConfined
            ? await OwnReasons.KeepAsync(explained, party, largest.Day.Date, snapshot)
            : await ComputedPriceOrigins.AddToAsync(explained, largest.Basis);

        if (days.Count > 1)
            return new(
                asked,
                snapshot.At,
                Total.Merge(days.SelectMany(day => day.Totals)),
                days.ConvertAll(day => (day.Day.At(day.Day.Whole), day.Amount)),
                explained,
                isComplete,
                notices
            );

        var parts = entries
            .GroupBy(entry => entry.Entry.Period)
            .Select(same => (largest.Day.At(same.Key), same.Sum(entry => entry.Amount)));
        return new(
            asked,
            snapshot.At,
            Total.Merge(entries.SelectMany(entry => entry.Totals)),
            [.. parts],
            explained,
            isComplete,
            notices
        );
    }

    private static DayRange PeriodOf(ExplainAmount asked) =>
        asked.At is not { } at
            ? asked.Query.Period
            : DayRange.Of(MarketTime.DayOf(at)).Within(asked.Query.Period)
                ?? throw new RefusedException(new TimeIsOutsidePeriod(at, asked.Query.Period));

    /// <summary>
    /// Gives the days that have a total. If none has, it gives those whose postings net to zero, as they do for a TSO
    /// on both sides of a border. Only a TSO of several areas is worth loading the days for.
    /// </summary>
    private static async Task<List<DayTotals>> WithPostingsAsync(
        ExplainAmount asked,
        List<DayTotals> days,
        Snapshot snapshot
    )
    {
        var found = days.FindAll(day => day.Totals.Count > 0);
        if (found.Count > 0)
            return found;

        var reference = new ReferenceData(snapshot.Reference);
        foreach (var day in days)
        {
            var hasSeveralAreas = reference.AreasOn(day.Day.Date).Count(area => area.Tso == asked.Query.Party) > 1;
            if (hasSeveralAreas && EntriesOf(asked, await day.LoadAsync()).Count > 0)
                found.Add(day);
        }
        return found;
    }

    private static List<WantedEntry> EntriesOf(ExplainAmount asked, DayEntries day) =>
        [
            .. from entry in day.Entries
            where asked.At is not { } time || day.Day.At(entry.Period).Contains(time)
            let postings = entry.Postings.Where(posting => asked.Wants(entry, posting.Account)).ToList()
            where postings.Count > 0
            select new WantedEntry(
                entry,
                postings.ConvertAll(posting => new Total(
                    posting.Account.Party,
                    entry.Product,
                    posting.Account.Component,
                    posting.Amount
                ))
            ),
        ];

    /// <summary>Calculates the hours of these entries again, from the inputs and under the rules that gave them.</summary>
    private static async Task<List<ExplainedEntry>> ExplainAsync(
        ExplainAmount asked,
        DayEntries day,
        List<Entry> entries
    )
    {
        const int Hour = MarketTime.HourSeconds;
        var provenance = await Provenance.OfAsync(day.Basis, day.Day.Date, rules: day.Rules);
        var inputs = provenance.InputsDuring(
            new(
                entries.Min(entry => entry.Period.Start) / Hour * Hour,
                (entries.Max(entry => entry.Period.End) + Hour - 1) / Hour * Hour
            )
        );
        var results = day.Rules.Calculate(inputs, product => entries.Exists(entry => entry.Product == product));
        var explainer = new Explainer(
            day.Rules.ContextFor(inputs),
            asked.At is { } time ? day.Day.Clip(new Interval(time, time)).Start : 0
        );
        var explained = entries.ConvertAll(entry =>
        {
            // Two bills can give equal entries, which are told apart by their order.
            var twinsBefore = day
                .Entries.TakeWhile(other => !ReferenceEquals(other, entry))
                .Count(other => AreEqual(other, entry));
            var result = results.Where(again => AreEqual(again.Entry, entry)).ElementAtOrDefault(twinsBefore)
                ?? throw new DamageException(
                    $"Run {day.Run} does not follow from its inputs on {day.Day}. Verifying the ledger names the fault."
                );
            var explanation = explainer.Explain(result, account => asked.Wants(entry, account));
            if (asked.IsConfined)
                explanation = explanation with
                {
                    Postings = [.. explanation.Postings.Select(posting => posting with { Steps = [] })],
                };
            return new ExplainedEntry(
                day.Day,
                day.Run,
                explanation,
                provenance.Trace(explanation.InputsUsed, asked.IsConfined ? asked.Query.Party : null, entry.Period)
            );
        });
        return await LeadingOnAsync(explained, day.Basis, asked.IsConfined ? asked.Query.Party : null);
    }

    /// <summary>Adds to the inputs of each entry those that its recorded allocations rest on.</summary>
    private static async Task<List<ExplainedEntry>> LeadingOnAsync(
        List<ExplainedEntry> entries,
        Snapshot basis,
        Party? only
    )
    {
        List<ExplainedEntry> whole = [];
        foreach (var entry in entries)
        {
            var leads = await AllocationLeads.TraceAsync(basis, entry.Day.Date, entry.Explanation.InputsUsed, only);
            whole.Add(entry with { Inputs = [.. entry.Inputs, .. leads] });
        }
        return whole;
    }

    private static bool AreEqual(Entry one, Entry other) =>
        (one.Product, one.Period) == (other.Product, other.Period) && one.Postings.SequenceEqual(other.Postings);

    private sealed record WantedEntry(Entry Entry, List<Total> Totals)
    {
        public Money Amount => Totals.Sum(total => total.Amount);
    }
}

public sealed record ExplanationNeedsParty : Message;

public sealed record TimeIsOutsidePeriod(Instant Time, DayRange Period) : Message;

public sealed record NoSuchPostings(Party Party, DayRange Period, Instant? At) : Message;
