using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Domain.Rules.CongestionIncome;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;
using NodaTime.Text;

namespace Ledger.App.Pages;

/// <summary>Europe's areas as a schematic, with the balancing energy and the congestion income of each border.</summary>
[Needs(Right.ReadAll)]
public sealed class MapPage : LedgerPage
{
    private const int WidestLine = 12;

    public override string Title => "Map";

    public string When { get; private set; } = "";

    /// <summary>Gets the day of the quarter-hour, if only one is shown.</summary>
    public LocalDate? Day { get; private set; }

    /// <summary>Tells whether the chosen time is in the hour that autumn repeats.</summary>
    public bool IsRepeated { get; private set; }

    public IReadOnlyList<string> Products { get; private set; } = [];

    public IReadOnlyList<BorderFlow> Borders { get; private set; } = [];

    public IReadOnlyDictionary<string, decimal> NetExports { get; private set; } = new Dictionary<string, decimal>();

    public Grid Table { get; private set; } = Grid.None;

    /// <summary>Places an arrow halfway along a border, and turns it with the flow.</summary>
    public static string ArrowBetween(Place from, Place to)
    {
        // This is within a few per cent of the line's length, which only the arrow's size depends on.
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var length = Math.Max(Math.Abs(dx), Math.Abs(dy)) + 0.4m * Math.Min(Math.Abs(dx), Math.Abs(dy));
        var (cos, sin) = (dx / length, dy / length);
        return $"matrix({cos:0.00} {sin:0.00} {-sin:0.00} {cos:0.00} {(from.X + to.X) / 2} {(from.Y + to.Y) / 2})";
    }

    public decimal WidthOf(BorderFlow border) =>
        decimal.Round(1.5m + WidestLine * border.Mwh / Math.Max(Borders.Max(other => other.Mwh), 1), 1);

    public string LinkOf(BorderFlow border) =>
        Link("/congestion", ("period", Day?.Iso() ?? Period), ("from", border.From), ("to", border.To));

    protected override async Task LoadAsync()
    {
        var flows = Given.Text("at") is { Length: > 0 } time
            ? await OfQuarterAsync(TimeOf(time))
            : await OfPeriodAsync();
        Products = [.. flows.Select(flow => flow.Product).Distinct().Order(StringComparer.Ordinal)];
        Borders =
        [
            .. flows
                .Where(flow => Given.Text("product") is not { Length: > 0 } product || flow.Product == product)
                .Select(flow => flow.Flow)
                .GroupBy(
                    flow => string.Join(' ', ((string[])[flow.From, flow.To]).Order(StringComparer.Ordinal)),
                    (_, both) => BorderFlow.Net([.. both])
                )
                .OrderByDescending(border => border.Income.Cents),
        ];
        NetExports = Borders
            .SelectMany(border => ((string Area, decimal Mwh)[])[(border.From, border.Mwh), (border.To, -border.Mwh)])
            .AggregateBy(end => end.Area, 0m, (sum, end) => sum + end.Mwh)
            .ToDictionary();

        var table = Grid.Of(
            "Borders. The income is that of both directions",
            Borders,
            new()
            {
                { "from", border => border.From },
                { "to", border => border.To },
                { "net_mwh", border => decimal.Round(border.Mwh, 3) },
                { "congestion_income_eur", border => border.Income },
            }
        );
        var links = table.Rows.Zip(Borders).ToDictionary(pair => pair.First, pair => LinkOf(pair.Second));
        Table = table with
        {
            Bar = "congestion_income_eur",
            Empty = "No run has balancing energy for this time.",
            Link = (row, column) => column is "from" or "to" ? links[row] : null,
        };
        if (NetExports.Keys.Where(area => !Schematic.Places.ContainsKey(area)).ToList() is [_, ..] elsewhere)
            Notices.Add($"The map has no place for {Phrases.List(elsewhere)}. The table has their borders.");
    }

    /// <summary>A browser's field for a time has no offset, so the repeated hour needs a choice of its own.</summary>
    private Instant TimeOf(string text)
    {
        if (
            LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm").Parse(text)
                is not { Success: true, Value: var local }
            || MarketTime.Zone.MapLocal(local) is not { Count: 2 } both
        )
            return Moments.ParseTime(text, Query.Period);

        IsRepeated = true;
        return (Given.Text("second") is null ? both.First() : both.Last()).ToInstant();
    }

    private async Task<List<(string Product, BorderFlow Flow)>> OfPeriodAsync()
    {
        When = PeriodNames.NameOf(Period);
        Download = Api($"congestion/{Period}");
        var rows = (await GridAsync(await AskAsync(new CongestionReport(), Query with { Party = null }))).Rows;
        return
        [
            .. rows.Select(row =>
                (
                    row["product"].Text!,
                    new BorderFlow(
                        row["from"].Text!,
                        row["to"].Text!,
                        row["mwh"].Number!.Value,
                        row["income_eur"].Money!.Value
                    )
                )
            ),
        ];
    }

    private async Task<List<(string Product, BorderFlow Flow)>> OfQuarterAsync(Instant time)
    {
        var (day, snapshot) = (MarketDay.Containing(time), await Session.SnapshotAsync(Query.AsOf));
        var quarter = day.SecondOf(time) / MarketTime.QuarterSeconds;
        (Day, When) = (day.Date, $"The quarter-hour from {day.At(quarter * MarketTime.QuarterSeconds).Local()}");
        var (calendar, _) = await Calendar.FromProjectionAsync(Session, snapshot, DayRange.Of(day.Date));
        Tell(calendar.Notices());
        if (calendar.Days is not [{ Run: { } run }])
            return [];

        var entries = (await snapshot.ReadAsync<DaySettled>(run.Position)).Event.Entries.Value.Where(entry =>
            entry.Period.Start / MarketTime.QuarterSeconds == quarter
        );
        return BorderIncome
            .Of(entries)
            .ConvertAll(income =>
                (
                    income.Product.Code,
                    new BorderFlow(income.Route.From.Code, income.Route.To.Code, income.Sent.Mwh, income.Income)
                )
            );
    }
}

/// <summary>The energy that crossed a border, and the congestion income that it gave.</summary>
public sealed record BorderFlow(string From, string To, decimal Mwh, Money Income)
{
    public string Label => $"{From} to {To}: {Mwh:N1} MWh net, and {Income.Eur:N2} EUR of congestion income";

    /// <summary>Nets the flows of one border, and turns the result so that it is not negative.</summary>
    public static BorderFlow Net(IReadOnlyList<BorderFlow> flows)
    {
        var (first, income) = (flows[0], flows.Sum(flow => flow.Income));
        var mwh = flows.Sum(flow => flow.From == first.From ? flow.Mwh : -flow.Mwh);
        return mwh >= 0 ? new(first.From, first.To, mwh, income) : new(first.To, first.From, -mwh, income);
    }
}
