using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Entsoe;

/// <summary>A reserve bid document: offers of balancing energy or capacity, and the TSOs' demands.</summary>
internal sealed class BidContent(Fields head) : Content
{
    private const string Mw = "quantity.quantity";
    private const string EnergyPrice = "energy_Price.amount";

    private readonly HashSet<DemandStart> _demands = [];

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
        if (series["status"] is "A09" or "A11" or "A13")
            return Skip(PassOverCause.BidsUnavailable);

        var isDemand = series["businessType"] is "B75" or "B90";
        var (first, second) = isDemand
            ? ("acquiring_Domain.mRID", "connecting_Domain.mRID")
            : ("connecting_Domain.mRID", "acquiring_Domain.mRID");
        var area = AreaIn(series, IsPlatform(series[first]) ? second : first);
        var direction = DirectionOf(series)
            ?? throw new FaultException(new BidWithoutDirection(), "flowDirection.direction");
        var id = series.Code("mRID") ?? series.Required("mRID");
        return isDemand
            ? Demand(series, id, product == Product.Mfrr ? Product.MfrrScheduled : product, area, direction)
            : Offer(series, id, product, area, direction);
    }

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
        var power = Power(series, Mw);
        return point =>
        {
            if (power(point) is not { } mw)
                return false;
            var bid = BidsTable.CellsOf(
                id,
                product,
                area,
                direction,
                point.Interval,
                Bounds.PositivePower.Check(Micros.From(mw.ToDecimal()), Mw)
            );
            var isCapacity = point.Fields[EnergyPrice] is null && point.Fields["price.amount"] is not null;
            bid = !isCapacity
                ? bid.With(
                    "price",
                    point.Fields[EnergyPrice] is null ? null : Micros.Text(InEuros(series, point, EnergyPrice))
                )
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
            Intake.Facts.Add(
                TableCatalog.FactsNamed(isCapacity ? FactTables.ReserveBids : FactTables.EnergyBids),
                Intake.Document,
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
