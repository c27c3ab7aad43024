using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>A schedule: the series of one border direction are added up, unless some of them are its total.</summary>
internal sealed class ScheduleContent(Fields head) : Content
{
    /// <summary>The parts are held in memory until all have been read.</summary>
    private const int MostParts = 2_000_000;

    private readonly Dictionary<Group, List<Part>> _parts = [];
    private int _partCount;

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
        var parts = _parts[group];
        return point =>
        {
            if (power(point) is not { } mw)
                return false;
            if (++_partCount > MostParts)
                throw new FaultException(new XmlLimitExceeded(XmlLimit.PointsInSchedule, MostParts));
            parts.Add(new(point.Start, point.End, mw, point.Fields.Line));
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
            List<Change> changes = new(2 * parts.Count);
            foreach (var (index, part) in parts.Index())
                changes.AddRange(new(part.StartUnix, Count: 1, index), new(part.EndUnix, Count: -1, index));
            changes.Sort((one, other) => (one.At, one.Count, one.Part).CompareTo((other.At, other.Count, other.Part)));

            var (mw, open) = (Fraction.Zero, 0);
            foreach (var (change, next) in changes.Zip(changes.Skip(1)))
            {
                var part = parts[change.Part];
                (mw, open) = (change.Count > 0 ? mw + part.Mw.Value : mw - part.Mw.Value, open + change.Count);
                if (open > 0 && next.At > change.At)
                    Intake
                        .Series[key]
                        .Add(
                            change.At,
                            next.At,
                            new(Bounds.Power.Check((long)mw.Round(Micros.One), "quantity")),
                            part.Row
                        );
            }
        }
    }

    /// <summary>The series of one flow, either those that are its total or those that are its parts.</summary>
    private readonly record struct Group(SeriesKey Key, bool IsTotal);

    private readonly record struct Part(long StartUnix, long EndUnix, Reading Mw, int Row);

    /// <summary>A part begins or ends, which changes the sum and the number of parts that are open.</summary>
    private readonly record struct Change(long At, int Count, int Part);
}
