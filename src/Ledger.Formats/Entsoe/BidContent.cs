using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Entsoe;

/// <summary>
/// A reserve bid document or a merit order list: offers of balancing energy or capacity, and the TSOs' demands. A list
/// may also say how much of each bid was activated.
/// </summary>
internal sealed class BidContent(Fields head, bool isMeritOrder = false) : Content
{
    private const string Mw = "quantity.quantity";
    private const string ActivatedMw = "activated_Quantity.quantity";
    private const string EnergyPrice = "energy_Price.amount";

    private readonly HashSet<DemandStart> _demands = [];
    private readonly Selections _selections = new(head, isDirect: head["process.processType"] == "A61");
    private long _unavailable;

    public override bool GivesFacts => true;

    public override Func<Point, bool>? Open(Fields series)
    {
        if (
            (
                ReserveOf(head["process.processType"])
                ?? (series["businessType"] is "A96" or "A97" or "A98" ? ReserveOf(series["businessType"]) : null)
            )
            is not { } product
        )
            return Skip(PassOverCause.NotAReserveProcess, head.Code("process.processType"));

        var isDemand = series["businessType"] is "B75" or "B90";
        if (IsUnavailable(series) && (isDemand || !isMeritOrder))
            return Skip(PassOverCause.BidsUnavailable);

        var (first, second) = isDemand
            ? ("acquiring_Domain.mRID", "connecting_Domain.mRID")
            : ("connecting_Domain.mRID", "acquiring_Domain.mRID");
        var area = AreaIn(series, IsPlatform(series[first]) ? second : first);
        var direction = DirectionOf(series)
            ?? throw new FaultException(new BidWithoutDirection(), "flowDirection.direction");
        var id = series.Code("mRID")
            ?? series.Code("marketAgreement.mRID")
            ?? series.Required(isMeritOrder ? "marketAgreement.mRID" : "mRID");
        return isDemand
            ? Demand(series, id, product == Product.Mfrr ? Product.MfrrScheduled : product, area, direction)
            : Offer(series, id, product, area, direction);
    }

    public override void Finish()
    {
        if (_unavailable > 0)
            Intake.Notice(new UnavailableBidsRecorded(_unavailable));
    }

    private static bool IsUnavailable(Fields series) =>
        series["status", "marketObjectStatus.status"] is "A09" or "A11" or "A13";

    /// <summary>An area's first demand for a time is its demand. Further ones are kept under their ids.</summary>
    private Func<Point, bool> Demand(Fields series, string id, Product product, Area area, Direction direction)
    {
        var power = Power(series, Mw);
        return point =>
        {
            var key = new SeriesKey(
                SeriesKind.Demand,
                product,
                area,
                Name: _demands.Add(new(area, point.Start)) ? null : id
            );
            Add(
                key with
                {
                    Kind = SeriesKind.DemandPrice,
                },
                point,
                point.Fields[EnergyPrice] is null ? null : new(InEuros(series, point, EnergyPrice))
            );
            return Add(key, point, direction == Direction.Down ? power(point)?.Negated() : power(point));
        };
    }

    private Func<Point, bool> Offer(Fields series, string id, Product product, Area area, Direction direction)
    {
        var (power, activated) = (Power(series, Mw), Power(series, ActivatedMw));
        if (series["energyPrice_Measurement_Unit.name", "energyPrice_Measure_Unit.name"] is { } unit and not "MWH")
            throw new FaultException(new PriceNotPerMwh(Excerpt.From(unit)), "energyPrice_Measurement_Unit.name");

        // An unavailable bid stays on the list without a volume, so that it replaces what an earlier revision offered.
        var isUnavailable = IsUnavailable(series);
        _unavailable += isUnavailable ? 1 : 0;
        var isPricePerMwh = isMeritOrder && series["price_Measurement_Unit.name", "price_Measure_Unit.name"] == "MWH";
        return point =>
        {
            if (power(point) is not { } mw)
                return false;
            var mwMicros = Bounds.PositivePower.Check(Micros.From(mw.ToDecimal()), Mw);
            var bid = BidsTable.CellsOf(id, product, area, direction, point.Interval, isUnavailable ? 0 : mwMicros);
            var price = isPricePerMwh && point.Fields[EnergyPrice] is null ? "price.amount" : EnergyPrice;
            var isCapacity = point.Fields[price] is null && point.Fields["price.amount"] is not null;
            if (!isCapacity && activated(point) is { Numerator: not 0 } taken)
                _selections.Add(
                    Intake,
                    id,
                    point,
                    Bounds.PositivePower.Check(Micros.From(taken.ToDecimal()), ActivatedMw)
                );
            bid = !isCapacity
                ? bid.With("price", point.Fields[price] is null ? null : Micros.Text(InEuros(series, point, price)))
                : bid.With("price_per_mw_h", Micros.Text(InEuros(series, point, "price.amount")))
                    .With(
                        "min_mw",
                        series["divisible"] == "A02" ? bid["mw"]
                            : Number(point, Bounds.PositivePower, "minimum_Quantity.quantity") is { } least
                                ? Micros.Text(least)
                            : null
                    )
                    .With("block", series["blockBid"] == "A01" ? "yes" : null)
                    .With("exclusive_group", series.Code("exclusiveBidsIdentification"));
            Intake.AddFact(
                TableCatalog.FactsNamed(isCapacity ? FactTables.ReserveBids : FactTables.EnergyBids),
                point.Fields.Line,
                new(FactTables.PeriodKey(id, bid["start"]), DayRange.All, bid)
            );
            return true;
        };
    }

    private long InEuros(Fields series, Point point, string element) =>
        series["currency_Unit.name"] is null or "EUR"
            ? Number(point, Bounds.Price, element)!.Value
            : throw new FaultException(new BidNotInEuros(), "currency_Unit.name");

    private readonly record struct DemandStart(Area Area, long StartUnix);
}
