using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;

namespace Ledger.App.Pages;

/// <summary>The prices and flows of one area over one day.</summary>
[Needs(Right.ReadAll)]
public sealed class MarketPage : LedgerPage
{
    public override string Title => "Prices and flows";

    public LocalDate Day { get; private set; }

    public string? Area { get; private set; }

    public string? Product { get; private set; }

    public IReadOnlyList<string> Areas { get; private set; } = [];

    public IReadOnlyList<string> Products { get; private set; } = [];

    public IReadOnlyList<Plot> Charts { get; private set; } = [];

    protected override async Task LoadAsync()
    {
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        Day = Given.Text("day") is { } day
            ? DayRange.ParsePeriod(day).First
            : await Session.Ledger.Log.LastDayAsync(
                snapshot.InForce.Of<SeriesRecorded>() with
                {
                    Days = Query.Period,
                },
                Session.Cancellation
            ) ?? Query.Period.First;
        var events = await snapshot.EventsAsync(Day);
        var blocks = events
            .Blocks.Where(block => block.Key.Kind == SeriesKind.Flow || block.Key.Kind == SeriesKind.Price)
            .ToList();
        Areas = [.. blocks.SelectMany(block => block.Key.Areas).Distinct().Order().Select(area => area.Code)];
        if ((Area = Pick(Areas, "area")) is null)
            return;
        var own = new Area(Area);
        Products =
        [
            .. blocks
                .Where(block => block.Key.Areas.Contains(own))
                .Select(block => block.Key.Product!.Value.Code)
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
        var product = new Product((Product = Pick(Products, "product"))!);

        List<Area> neighbours =
        [
            .. blocks
                .Where(block => block.Key.Product == product && block.Key.Areas.Contains(own))
                .SelectMany(block => block.Key.Areas)
                .Where(area => area != own)
                .Distinct()
                .Order(),
        ];
        var context = snapshot.RulesOn(Day).ContextFor(events.InForce(snapshot.Reference));
        var isDirected =
            product == Domain.Core.Values.Product.MfrrDirect || product == Domain.Core.Values.Product.NettingValue;
        Charts =
        [
            Plot.OfDay(
                $"{Glossary.Product(product.Code)}: prices",
                "EUR/MWh",
                events.Day,
                isDirected
                    ? new[] { Direction.Up, Direction.Down }.Select(way =>
                        ($"{own} {way}", context.Prices.Of(product, own, way).Values)
                    )
                    : neighbours.Append(own).Select(area => (area.Code, context.Prices.Of(product, area).Values))
            ),
            Plot.OfDay(
                $"{Glossary.Product(product.Code)}: export of {own}",
                "MW",
                events.Day,
                neighbours.Select(area => ($"to {area}", context.Flows.Net(product, new(own, area))))
            ),
        ];
        Download = Api($"inputs/{Day.Iso()}", ("area", Area), ("product", Product));
    }

    private string? Pick(IReadOnlyList<string> choices, string name) =>
        choices.FirstOrDefault(choice => choice == Given.Text(name)) ?? (choices is [var first, ..] ? first : null);
}
