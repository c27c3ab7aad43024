using Ledger.Formats.Collecting;

namespace Ledger.Formats.Entsoe;

/// <summary>
/// An energy account: what enters and leaves each series' area, across its border with the document's domain.
/// </summary>
internal sealed class AccountContent(Fields head) : Content
{
    private const string Own = "area_Domain.mRID";

    public override Func<Point, bool>? Open(Fields series)
    {
        var (entering, leaving) = (Power(series, "in_Quantity.quantity"), Power(series, "out_Quantity.quantity"));
        if (head["domain.mRID"] == NettingArea)
            return Both(
                Netted(SeriesKind.NettedImport, AreaIn(series, Own), entering),
                Netted(SeriesKind.NettedExport, AreaIn(series, Own), leaving)
            );
        if (
            head["domain.mRID"] is not { } other
            || other == series[Own]
            || IsPlatform(other)
            || series["marketParticipant.mRID"] is not null
        )
            return Skip(PassOverCause.NotOfABorder);
        if (
            series["businessType"]
            is not (
                "A64"
                or "A65"
                or "A66"
                or "A03"
                or "A05"
                or "A06"
                or "A96"
                or "A97"
                or "A98"
                or "C36"
                or "C10"
                or "B03"
            )
        )
            return Skip(PassOverCause.OtherBusinessType, series.Code("businessType"));

        var product = ScheduleContent.ProductOf(
            series["businessType"],
            series["businessType"] is "A03" or "A05" or "A06" ? Product.Scheduled : Product.Metered
        );
        var inward = Intake.Landed(AreaIn(head, "domain.mRID"), AreaIn(series, Own), Own);
        return Both(
            Into(SeriesKey.Flow(product, inward), entering),
            Into(SeriesKey.Flow(product, inward.Reversed), leaving)
        );

        static Func<Point, bool> Both(Func<Point, bool> one, Func<Point, bool> other) =>
            point => one(point) | other(point);
    }
}
