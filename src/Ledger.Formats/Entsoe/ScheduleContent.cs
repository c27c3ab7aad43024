using Ledger.Formats.Collecting;
using Ledger.Formats.Values;

namespace Ledger.Formats.Entsoe;

/// <summary>A schedule: the series of one border direction are added up, unless some of them are its total.</summary>
internal sealed class ScheduleContent(Fields head) : Content
{
    private readonly Dictionary<Group, List<Part>> _parts = [];

    /// <summary>Finds the flow that a business type names.</summary>
    public static Product ProductOf(string? businessType, Product otherwise) =>
        businessType is "C36" or "C10" or "B03" ? Product.Bilateral
        : businessType is not ("A96" or "A97" or "A98") ? otherwise
        : businessType == "A97" ? Product.MfrrScheduled
        : ReserveOf(businessType)!.Value;

    public override Func<Point, bool>? Open(Fields series)
    {
        if (head["process.processType"] == "A02")
            return Skip(PassOverCause.IntradayIncrement);
        if (series["in_Domain.mRID"] is not { } into || series["out_Domain.mRID"] is not { } outOf || into == outOf)
            return Skip(PassOverCause.WithinOneArea);
        if (series["in_MarketParticipant.mRID"] is not null)
            Intake.Notice(new ParticipantSchedulesSummed());

        var key = SeriesKey.Flow(
            ProductOf(series["businessType"], Product.Scheduled),
            RouteIn(series, "out_Domain.mRID", "in_Domain.mRID")
        );
        var group = new Group(key, series["marketAgreement.type"] == "A05" || series["businessType"] == "A05");
        var power = Power(series);
        _parts.TryAdd(group, []);
        return point =>
        {
            if (power(point) is not { } mw)
                return false;
            _parts[group].Add(new(point with { Fields = new(point.Fields.Line) }, mw));
            return true;
        };
    }

    public override void Finish()
    {
        foreach (
            var ((key, _), parts) in _parts.Where(group =>
                group.Key.IsTotal || !_parts.ContainsKey(group.Key with { IsTotal = true })
            )
        )
        {
            var changes = parts
                .SelectMany(part =>
                    new[]
                    {
                        new Change(part.Point.Start, part.Mw.Value, Count: 1, part.Point),
                        new Change(part.Point.End, -part.Mw.Value, Count: -1, part.Point),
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
                        new(Bounds.Power.Check((long)mw.Round(Micros.One), "quantity"))
                    );
            }
        }
    }

    /// <summary>The series of one flow, either those that are its total or those that are its parts.</summary>
    private readonly record struct Group(SeriesKey Key, bool IsTotal);

    private readonly record struct Part(Point Point, Reading Mw);

    /// <summary>A part begins or ends, which changes the sum and the number of parts that are open.</summary>
    private readonly record struct Change(long At, Fraction Mw, int Count, Point Point);
}
