using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>Answers a regulator's question: what was a party owed at a past moment, and what has changed that since?</summary>
[Needs(Right.ReadOwn)]
public sealed class HistoryPage : LedgerPage
{
    public override string Title => "What was owed";

    public IReadOnlyList<string> Parties { get; private set; } = [];

    public string? Party { get; private set; }

    /// <summary>Gets the period's runs and approvals, newest first.</summary>
    public IReadOnlyList<PastMoment> Moments { get; private set; } = [];

    public PastMoment? Chosen { get; private set; }

    public Money Then { get; private set; }

    public Money Now { get; private set; }

    public List<WaterfallStep> Waterfall { get; } = [];

    /// <summary>Gives where a step's bar starts and how long it is, out of 100. Even a small step stays visible.</summary>
    public (decimal Start, decimal Length) BarOf(WaterfallStep step)
    {
        var ends = Waterfall.SelectMany(each => (decimal[])[each.Before.Eur, (each.Before + each.Amount).Eur]).ToList();
        var span = Math.Max(ends.Max() - ends.Min(), 1);
        var start = Math.Min(step.Before.Eur, (step.Before + step.Amount).Eur) - ends.Min();
        return (
            decimal.Round(start * 99 / span, 2),
            decimal.Round(Math.Max(Math.Abs(step.Amount.Eur) * 99 / span, 1), 2)
        );
    }

    protected override async Task LoadAsync()
    {
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        var runs = await snapshot.HeadersAsync(snapshot.Everything.Of<DaySettled>() with { Days = Query.Period });
        if (runs.Count == 0)
            return;

        var positions = await GridAsync(await AskAsync(new PositionsReport(), Query with { Party = Session.OwnParty }));
        Parties =
        [
            .. positions
                .Rows.Select(row => row["party"].Text!)
                .Concat(Query.Party is { } asked ? [asked.Code] : [])
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
        Party = Query.Party?.Code ?? (Parties is [var first, ..] ? first : null);
        var query = Query with { Party = Party is null ? null : new(Party) };
        var approvals = (await StatementLog.TouchingAsync(snapshot, query))
            .FindAll(statement => statement.Status == StatementStatus.Approved)
            .ConvertAll(statement => new PastMoment(
                statement.Decision!.Header.CommitEnd,
                statement.Decision.Header.Time,
                $"Statement {statement.Number} became final"
            ));
        Moments =
        [
            .. runs.GroupBy(
                    run => run.CommitEnd,
                    (end, days) =>
                        new PastMoment(
                            end,
                            days.First().Time,
                            $"Run {end}, for {Glossary.Ranges($"{DayRange.Around(days.Select(day => day.Days!.Value))}")}"
                        )
                )
                .Concat(approvals)
                .OrderByDescending(moment => moment.Position),
        ];
        Chosen = Moments.FirstOrDefault(moment => $"{moment.Position}" == Given.Text("moment"))
            ?? (approvals is [.., var last] && Given.Text("moment") is null ? last : Moments[^1]);

        var earlier = await AskAsync(new PositionsReport(), query with { AsOf = new AsOf.Position(Chosen.Position) });
        Then = await earlier
            .Rows.Select(values => new Row(earlier.Columns, values).Amount)
            .AggregateAsync(Money.Zero, (sum, amount) => sum + amount);
        Notices.AddRange(
            earlier.Notices.OfType<DaysNotSettled>().Select(notice => $"At that moment: {Reader.Pages.Word(notice)}")
        );
        Now = positions.Rows.Where(row => row["party"].Text == Party).Sum(row => row.Amount);
        await AddStepsAsync(query, Chosen.Position);
    }

    private async Task AddStepsAsync(ReportQuery query, long since)
    {
        var sum = Then;
        Waterfall.Add(new("Owed then", default, Then));
        var changes = (await GridAsync(await AskAsync(new AdjustmentsReport(), query))).Rows;
        foreach (var rerun in changes.Where(row => row["run"].Whole > since).GroupBy(row => row["run"].Whole))
            Add(
                $"Run {rerun.Key}: {rerun.First()["reason"]}",
                rerun.Sum(row => row.Amount),
                Link("/adjustments", ("party", Party))
            );
        if (sum != Now)
            Add("Days that were first settled since", Now - sum, null);
        Waterfall.Add(new("Owed now", default, Now));

        void Add(string name, Money amount, string? link)
        {
            Waterfall.Add(new(name, sum, amount, link));
            sum += amount;
        }
    }
}

public sealed record PastMoment(long Position, Instant Time, string What);

/// <param name="Before">The bar starts at this amount.</param>
public sealed record WaterfallStep(string Name, Money Before, Money Amount, string? Link = null);
