using Ledger.Formats.Collecting;

namespace Ledger.Formats.Entsoe;

/// <summary>Day-ahead prices (A44), prices of balancing energy (A84) and imbalance prices (A85).</summary>
internal sealed class PriceContent(Fields head) : Content
{
    private const string Category = "imbalance_Price.category";

    public override Func<Point, bool>? Open(Fields series) =>
        head["type"] switch
        {
            "A44" => DayAhead(series),
            "A84" => Balancing(series),
            _ => Imbalance(series),
        };

    private Func<Point, bool>? DayAhead(Fields series) =>
        series["contract_MarketAgreement.type"] is not (null or "A01") ? Skip(PassOverCause.NotDayAhead)
        : series["classificationSequence_AttributeInstanceComponent.position"] is not (null or "1")
            ? Skip(PassOverCause.OtherAuction)
        : Into(SeriesKey.Price(Product.DayAhead, AreaIn(series, "in_Domain.mRID")), Price(series, "price.amount"));

    private Func<Point, bool>? Balancing(Fields series)
    {
        Product? product = head["process.processType"] switch
        {
            "A67" or "A51" => Product.Afrr,
            "A60" => Product.MfrrScheduled,
            "A61" => Product.MfrrDirect,
            "A46" => Product.Rr,
            _ => null,
        };
        if (product is null || series["original_MarketProduct.marketProductType"] is "A02" or "A04")
            return Skip(PassOverCause.NationalPrices, head.Code("process.processType"));
        var take = Into(
            SeriesKey.Price(product.Value, AreaOf(series), DirectionOf(series)),
            Price(series, "activation_Price.amount")
        );
        return point =>
            point.Fields[Category] is "A06" ? Intake.PassOver(PassOverCause.AveragePrice, FilePart.Point) : take(point);
    }

    // A surplus (A04) is settled at the price for downward balancing, and a deficit (A05) at that for upward.
    private Func<Point, bool> Imbalance(Fields series)
    {
        var (area, price) = (AreaOf(series), Price(series, "imbalance_Price.amount"));
        return point =>
            Add(
                SeriesKey.Price(
                    Product.Imbalance,
                    area,
                    point.Fields[Category] switch
                    {
                        "A04" => Direction.Down,
                        "A05" => Direction.Up,
                        _ => null,
                    }
                ),
                point,
                price(point)
            );
    }

    private Area AreaOf(Fields series) =>
        head["area_Domain.mRID", "controlArea_Domain.mRID"] is { } code && !IsPlatform(code)
            ? AreaIn(head, "area_Domain.mRID", "controlArea_Domain.mRID")
            : AreaIn(series, "acquiring_Domain.mRID", "connecting_Domain.mRID");
}
