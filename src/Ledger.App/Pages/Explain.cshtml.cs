using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Explaining;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>From a total down to one entry, its formula and its source rows.</summary>
[Needs(Right.ReadOwn)]
public sealed class ExplainPage : LedgerPage
{
    public override string Title => $"Amounts of {Query.Party?.Code ?? "a party"}";

    public AmountExplanation? Explanation { get; private set; }

    public Grid Totals { get; private set; } = Grid.None;

    public Grid Parts { get; private set; } = Grid.None;

    public Plot? Chart { get; private set; }

    public Grid InputsOf(ExplainedEntry entry)
    {
        var origins = entry
            .Inputs.SelectMany(
                input => input.Replaced.Prepend(input.InForce),
                (input, origin) => (input.What, Origin: origin, IsInForce: origin == input.InForce)
            )
            .ToList();
        var grid = Grid.Of(
            "Inputs of this entry",
            origins,
            new()
            {
                {
                    "input",
                    row =>
                        row.IsInForce ? row.What
                        : row.Origin.IsWithdrawn ? "↳ withdrawn"
                        : "↳ replaced"
                },
                { "value", row => row.Origin.Value },
                {
                    "source",
                    row => $"{Path.GetFileName(row.Origin.Source.ToString())}, {ExplanationTable.RowsIn(row.Origin)}"
                },
                { "event", row => row.Origin.Header.Position },
                { "user", row => row.Origin.Header.Actor.User },
                { "recorded_at", row => row.Origin.Header.Time.WholeSecond() },
                { "reason", row => row.Origin.Reason },
            }
        );
        var originOf = grid.Rows.Zip(origins).ToDictionary(pair => pair.First, pair => pair.Second.Origin);
        return !RequestContext.User.May(Right.ReadAll)
            ? grid
            : grid with
            {
                Link = (row, column) =>
                    column switch
                    {
                        "event" => Link($"/log/{row[column]}"),
                        "source" => Link(
                            $"/source/{originOf[row].Source.Sha256}",
                            ("member", originOf[row].Source.Member),
                            ("row", originOf[row].Rows.First)
                        ),
                        _ => null,
                    },
            };
    }

    protected override async Task LoadAsync()
    {
        var asked = new ExplainReport().Read(Given) with { Route = ChosenRoute() };
        var explanation = Explanation = await AmountExplainer.ExplainAsync(asked, Session, withExample: false);
        Tell(explanation.Notices);
        Totals = Grid.Of(
            "By product and component",
            explanation.Totals,
            new()
            {
                { "product", total => total.Product.Code },
                { "component", total => total.Component.Code },
                { "amount_eur", total => total.Amount },
            }
        ) with
        {
            Bar = "amount_eur",
            Link = (row, column) =>
                column == "amount_eur" ? Here(("product", row["product"]), ("component", row["component"])) : null,
        };
        Download = asked.Route is null ? DownloadOf(new ExplainReport()) : null;
        if (!explanation.IsComplete)
            ShowParts(
                explanation.Parts,
                isByDay: DayRange.Around(explanation.Parts.Select(part => DayRange.Of(part.Interval))) is { } days
                    && days.First != days.Last
            );
    }

    private Route? ChosenRoute()
    {
        var (from, to) = (
            Parameter.RequiredText("from", "", "The exporting area"),
            Parameter.RequiredText("to", "", "The importing area")
        );
        return Given.Has(from) || Given.Has(to)
            ? new Route(new(Given.Get(from).ToUpperInvariant()), new(Given.Get(to).ToUpperInvariant()))
            : null;
    }

    private void ShowParts(IReadOnlyList<(Interval Interval, Money Amount)> parts, bool isByDay)
    {
        var first = MarketDay.Containing(parts[0].Interval.Start);
        var spans = parts
            .Select(part => new Span(
                Second(part.Interval.Start),
                Second(part.Interval.End),
                part.Amount.Eur,
                $"{NameOf(part.Interval)}: {part.Amount.Eur:N2} EUR",
                Here(
                    ("period", MarketTime.DayOf(part.Interval.Start).Iso()),
                    ("at", isByDay ? null : part.Interval.Start.Iso())
                )
            ))
            .ToList();
        var ticks = !isByDay
            ? Plot.HoursOf(first)
            :
            [
                .. parts
                    .Where((_, index) => index % (parts.Count / 16 + 1) == 0)
                    .Select(part =>
                        ((Second(part.Interval.Start) + Second(part.Interval.End)) / 2, NameOf(part.Interval)[5..])
                    ),
            ];
        Chart = new(isByDay ? "By day" : "Over the day", "EUR", ticks, [("", spans)], IsBars: true);

        var grid = Grid.Of(
            isByDay ? "Days" : "Entries",
            parts,
            new() { { isByDay ? "day" : "time", part => NameOf(part.Interval) }, { "amount_eur", part => part.Amount } }
        );
        var links = grid.Rows.Zip(spans).ToDictionary(pair => pair.First, pair => pair.Second.Link);
        Parts = grid with { Bar = "amount_eur", Link = (row, column) => column == "amount_eur" ? links[row] : null };

        decimal Second(Instant time) => time.ToUnixTimeSeconds() - first.StartUnix;

        string NameOf(Interval interval) => isByDay ? MarketTime.DayOf(interval.Start).Iso() : interval.Local();
    }
}
