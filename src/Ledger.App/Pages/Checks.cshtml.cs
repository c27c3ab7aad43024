using Ledger.App.Messages;
using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Evidence.Log;
using Ledger.UseCases;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>The checks of the platforms: their list, or one with its chart and its way of recording.</summary>
[Needs(Right.ReadAll)]
public sealed class ChecksPage : LedgerPage
{
    public override string Title => Chosen?.Declaration.Title ?? "Platforms";

    public PlatformCheck? Chosen { get; private set; }

    /// <summary>The command that records the chosen check's result, if it has one.</summary>
    public ICommandUseCase? Recorder =>
        Catalogue
            .All.Where(useCase =>
                useCase.Verb == Given.Text("check") && Checks.Exists(check => check.Verb == useCase.Verb)
            )
            .OfType<ICommandUseCase>()
            .SingleOrDefault();

    private static List<PlatformCheck> Checks => [.. Catalogue.All.OfType<PlatformCheck>()];

    /// <summary>The day that the list's links of cycles and allocations lead to: the period's latest with inputs.</summary>
    public LocalDate Day { get; private set; }

    public List<Grid> Grids { get; } = [];

    public Plot? Chart { get; private set; }

    protected override async Task LoadAsync()
    {
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        Day = LocalDate.Min(
            await Session.Ledger.Log.LastDayAsync(snapshot.DayInputs with { Days = Query.Period }, Session.Cancellation)
                ?? Query.Period.First,
            Query.Period.Last
        );
        if (Given.Text("check") is not { } name)
        {
            Grids.Add(ListOfChecks());
            return;
        }

        Chosen = Checks.Find(check => check.Verb == name) ?? throw new NotFoundException(new NoSuchReport());
        var report = await AskAsync(Chosen, Chosen.Read(Given));
        var grid = await GridAsync(report, pageRows: 200);
        if (report.Summary is { } summary)
            Grids.Add(
                await GridAsync(summary) with
                {
                    Bar = "amount_eur",
                    Empty = "They change no amount.",
                    Link = (row, column) => column == "amount_eur" ? Explain(row) : null,
                }
            );
        Grids.Add(
            grid with
            {
                Link = (row, column) =>
                    column switch
                    {
                        "computed" => Here(("product", row["product"]), ("area", row["area"]), ("at", row["start"])),
                        "area" when name == "netting" => Here(("area", row[column])),
                        "share_eur" or "bears_eur" => Explain(
                            row,
                            ("period", row["day"]),
                            ("product", name == "costs" ? "platform" : "capacity")
                        ),
                        _ => null,
                    },
            }
        );
        Download = DownloadOf(Chosen);
        if (grid.Rows.Count > 0 && name is ("cbmp" or "netting" or "netting-flows"))
            Chart = name == "cbmp" ? await MeritOrderAsync(grid.Rows[0]) : await FlowsAsync(snapshot, grid.Rows[0]);
    }

    protected override async Task<string?> ActAsync(string act)
    {
        if (act != "allocate")
            return await (Recorder is { } recorder ? DoAsync(recorder.Read(Given)) : base.ActAsync(act));

        var day = Given.Get(Common.Period with { Name = "day" });
        var report = await SendAsync(new AllocateCapacity(day, Given.Get(Common.OptionalReason)));
        TempData[FlashKey] = string.Join(' ', Reader.Pages.Word(report.Notices.AtMost(6)));
        return Link("/checks/allocations", ("period", day));
    }

    private Grid ListOfChecks() =>
        Grid.OfOperations("Recomputed from the platforms' own inputs", Checks, check =>
            Link($"/checks/{check.Verb}", ("period", check.SuitsLongPeriods ? Period : Day.Iso()))
        );

    /// <summary>Downward bids to the left and upward ones to the right, each from the best for the TSOs.</summary>
    private async Task<Plot> MeritOrderAsync(Row first)
    {
        var (product, area) = (
            new Product(Given.Text("product") ?? first["product"].Text!),
            new Area(Given.Text("area") ?? first["area"].Text!)
        );
        var at = Given.Text("at") is { } time ? Moments.ParseTime(time, Query.Period) : first["start"].Time!.Value;
        var (bids, price) = await ComputedPrices.MeritOrderAsync(Query, product, area, at, Session);
        var (down, up) = (Curve(Direction.Down, -1), Curve(Direction.Up, 1));
        var (left, right) = (
            down.Select(span => span.From).Append(0).Min(),
            up.Select(span => span.To).Append(1).Max()
        );
        List<(string Name, IReadOnlyList<Span> Spans)> lines =
        [
            ("upward bids", up),
            ("downward bids", down),
            .. Level("computed price", price?.Computed.PriceMicros),
            .. Level("recorded price", price?.RecordedMicros),
        ];
        return new(
            $"Merit order of {product} for {area}, {at.Local()}",
            "EUR/MWh over MW",
            [.. new[] { left, 0, right }.Distinct().Select(mw => (mw, $"{mw:#,0.#}"))],
            lines.FindAll(line => line.Spans.Count > 0)
        );

        IEnumerable<(string, IReadOnlyList<Span>)> Level(string label, long? micros) =>
            micros is { } eur ? [(label, [new(left, right, Micros.ToDecimal(eur))])] : [];

        List<Span> Curve(Direction direction, int sign)
        {
            var mw = 0m;
            return
            [
                .. bids.Where(bid => bid.Direction == direction)
                    .OrderBy(bid => sign * bid.PriceMicros)
                    .Select(Next)
                    .OrderBy(span => span.From),
            ];

            Span Next(BookedBid bid)
            {
                var (from, to) = (mw, mw += sign * Micros.ToDecimal(bid.MwMicros));
                return new(Math.Min(from, to), Math.Max(from, to), Micros.ToDecimal(bid.PriceMicros!.Value));
            }
        }
    }

    private async Task<Plot> FlowsAsync(Snapshot snapshot, Row first)
    {
        var (area, day) = (
            new Area(Given.Text("area") ?? first["area"].Text ?? first["from"].Text!),
            MarketDay.Containing(first["start"].Time!.Value)
        );
        var flows = (await NettingOptimum.FlowSeriesAsync(snapshot, day.Date, Session.Context)).Where(flow =>
            flow.Key.A == area || flow.Key.B == area
        );
        return Plot.OfDay(
            $"Optimal netting export of {area}, {day}",
            "MW",
            day,
            flows.Select(flow =>
                flow.Key.A == area
                    ? ($"to {flow.Key.B}", flow.Value)
                    : ($"to {flow.Key.A}", flow.Value.Select(mw => mw.Negated()))
            )
        );
    }
}
