using Ledger.Domain.Rules.Netting;
using Ledger.Formats.Importing;
using Ledger.Formats.Published;

namespace Ledger.Formats.Entsoe;

/// <summary>Commercial schedules (A09), physical flows (A11), and the platforms' netted and exchanged volumes (A30, B17).</summary>
internal sealed class FlowContent(Fields head) : Content
{
    private const string Delivers = "connecting_Domain.mRID";
    private const string Receives = "acquiring_Domain.mRID";

    public override Func<Point, bool>? Open(Fields series) =>
        head["type"] switch
        {
            "A09" when series["contract_MarketAgreement.type"] is not (null or "A05") => Skip(
                "of one market, such as day-ahead, which is only a part of the total schedule (A05)"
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
            return Skip(
                $"of the process {head.Code("process.processType")}, which is not that of one balancing product"
            );
        var (isImport, isExport) = (IsPlatform(series[Delivers]), IsPlatform(series[Receives]));
        if (!isImport && !isExport)
        {
            if (product == Product.Afrr)
                Intake.Remarks.Notice(
                    $"{Intake.Document}: each aFRR volume is spread evenly over its step, so its amount only approximates that of the cycles"
                );
            return Into(SeriesKey.Flow(product.Value, RouteIn(series, Delivers, Receives)), Power(series));
        }
        return product == Product.Netting
            ? Netted(
                isImport ? SeriesKind.NettedImport : SeriesKind.NettedExport,
                AreaIn(series, isImport ? Receives : Delivers),
                Power(series)
            )
            : Skip($"of net positions against the platform, whereas {product} is settled border by border");
    }
}

/// <summary>A schedule: the series of one border direction are added up, unless some of them are its total.</summary>
internal sealed class ScheduleContent(Fields head) : Content
{
    private readonly Dictionary<(SeriesKey Key, bool IsTotal), List<(Point Point, Reading Mw)>> _parts = [];

    /// <summary>The flow that a business type names.</summary>
    public static Product ProductOf(string? businessType, Product otherwise) =>
        businessType is "C36" or "C10" or "B03" ? Product.Bilateral
        : businessType is not ("A96" or "A97" or "A98") ? otherwise
        : businessType == "A97" ? Product.MfrrScheduled
        : ReserveOf(businessType)!.Value;

    public override Func<Point, bool>? Open(Fields series)
    {
        if (head["process.processType"] == "A02")
            return Skip("of an intraday increment (process A02), which is only a part of the schedule");
        if (series["in_Domain.mRID"] is not { } into || series["out_Domain.mRID"] is not { } outOf || into == outOf)
            return Skip("within one area, where no border is crossed");
        if (series["in_MarketParticipant.mRID"] is not null)
            Intake.Remarks.Notice(
                $"{Intake.Document}: its market participants' schedules are added up, and taken for the whole of their borders'"
            );

        var key = SeriesKey.Flow(
            ProductOf(series["businessType"], Product.Scheduled),
            RouteIn(series, "out_Domain.mRID", "in_Domain.mRID")
        );
        var (group, power) = (
            (key, series["marketAgreement.type"] == "A05" || series["businessType"] == "A05"),
            Power(series)
        );
        _parts.TryAdd(group, []);
        return point =>
        {
            if (power(point) is not { } mw)
                return false;
            _parts[group].Add((point with { Fields = new(point.Fields.Line) }, mw));
            return true;
        };
    }

    public override void Finish()
    {
        foreach (
            var ((key, _), parts) in _parts.Where(group =>
                group.Key.IsTotal || !_parts.ContainsKey((group.Key.Key, true))
            )
        )
        {
            var changes = parts
                .SelectMany(part =>
                    new[]
                    {
                        (At: part.Point.Start, Mw: part.Mw.Value, Count: 1, part.Point),
                        (At: part.Point.End, Mw: -part.Mw.Value, Count: -1, part.Point),
                    }
                )
                .OrderBy(change => (change.At, change.Count))
                .ToList();
            var (mw, open) = (Fraction.Zero, 0);
            foreach (var (change, next) in changes.Zip(changes.Skip(1)))
            {
                (mw, open) = (mw + change.Mw, open + change.Count);
                if (open > 0 && next.At > change.At)
                    Add(
                        key,
                        change.Point with
                        {
                            Start = change.At,
                            End = next.At,
                        },
                        new(Importing.Bounds.Power.Check((long)mw.Round(Micros.One), "quantity"))
                    );
            }
        }
    }
}

/// <summary>An energy account: what enters and leaves each series' area, across its border with the document's domain.</summary>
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
            return Skip("of one area or market participant, and not of a border");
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
            return Skip(
                $"of the business type {series.Code("businessType")}, which is neither metering nor an intended exchange"
            );

        var product = ScheduleContent.ProductOf(
            series["businessType"],
            series["businessType"] is "A03" or "A05" or "A06" ? Product.Scheduled : Product.Metered
        );
        var inward = Published.PublishedNames.Landed(Intake, AreaIn(head, "domain.mRID"), AreaIn(series, Own), Own);
        return Both(
            Into(SeriesKey.Flow(product, inward), entering),
            Into(SeriesKey.Flow(product, inward.Reversed), leaving)
        );

        static Func<Point, bool> Both(Func<Point, bool> one, Func<Point, bool> other) =>
            point => one(point) | other(point);
    }
}

/// <summary>Cross-zonal capacity allocated to reserves (A38).</summary>
internal sealed class AllocationContent(Fields head) : Content
{
    public override Func<Point, bool>? Open(Fields series)
    {
        if (series["businessType"] is not ("C19" or "B05" or "C88"))
            return Skip("of its use, limits, costs or benefits");
        if (ReserveOf(head["process.processType"]) is not { } product)
            return Skip($"of the process {head.Code("process.processType")}, which is not aFRR, mFRR or RR");
        if (DirectionOf(series) is null)
            Intake.Remarks.Notice(
                $"{Intake.Document}: it names no direction, so its capacity is recorded as for upward reserve"
            );
        return Into(
            new(
                SeriesKind.Allocated,
                product,
                Route: RouteIn(series, "connecting_Domain.mRID", "acquiring_Domain.mRID"),
                Direction: DirectionOf(series) ?? Direction.Up
            ),
            Power(series)
        );
    }
}
