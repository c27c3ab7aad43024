using Ledger.Formats.Collecting;

namespace Ledger.Formats.Entsoe;

/// <summary>
/// Commercial schedules (A09), physical flows (A11), and the platforms' netted and exchanged volumes (A30, B17).
/// </summary>
internal sealed class FlowContent(Fields head) : Content
{
    private const string Delivers = "connecting_Domain.mRID";
    private const string Receives = "acquiring_Domain.mRID";

    public override Func<Point, bool>? Open(Fields series) =>
        head["type"] switch
        {
            "A09" when series["contract_MarketAgreement.type"] is not (null or "A05") => Skip(
                PassOverCause.ScheduleOfOneMarket
            ),
            "A09" => Into(
                SeriesKey.Flow(Product.Scheduled, RouteIn(series, "out_Domain.mRID", "in_Domain.mRID")),
                Power(series)
            ),
            "A11" => Into(
                SeriesKey.Flow(Product.Metered, RouteIn(series, "out_Domain.mRID", "in_Domain.mRID")),
                Power(series)
            ),
            _ => Exchanged(series),
        };

    private Func<Point, bool>? Exchanged(Fields series)
    {
        Product? product = head["process.processType"] switch
        {
            "A60" => Product.MfrrScheduled,
            "A61" => Product.MfrrDirect,
            "A51" => Product.Afrr,
            "A46" => Product.Rr,
            "A63" => Product.Netting,
            _ => null,
        };
        if (product is null)
            return Skip(PassOverCause.NotOneProduct, head.Code("process.processType"));
        var (isImport, isExport) = (IsPlatform(series[Delivers]), IsPlatform(series[Receives]));
        if (!isImport && !isExport)
        {
            if (product == Product.Afrr)
                Intake.Notice(new AfrrVolumesSpread());
            return Into(SeriesKey.Flow(product.Value, RouteIn(series, Delivers, Receives)), Power(series));
        }
        return product == Product.Netting
            ? Netted(
                isImport ? SeriesKind.NettedImport : SeriesKind.NettedExport,
                AreaIn(series, isImport ? Receives : Delivers),
                Power(series)
            )
            : Skip(PassOverCause.NetPositions, product.Value.Code);
    }
}
