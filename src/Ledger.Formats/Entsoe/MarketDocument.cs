using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Values;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>
/// A document of IEC 62325-451, streamed one Period at a time. It places each Point in time, and leaves what it means
/// to a <see cref="Content"/>. A value's row is the line of its Point.
/// </summary>
/// <param name="Title">Names the content in the name of the format, such as <c>physical flows</c>.</param>
internal sealed record MarketDocument(
    Document Document,
    DocumentHead Head,
    string Title,
    Content Content,
    Func<XmlCursor> Open
) : IReadable
{
    private const int MostPoints = 999_999;
    private const long MostPeriodBytes = 256L << 20;

    /// <summary>No Point with a value is written in fewer bytes than these.</summary>
    private const int LeastPointBytes = 40;

    private readonly TimeReader _times = TimeReader.ForXml();

    public string Format => $"ENTSO-E {Head.Type ?? "XML"}, {Title}";

    public DocumentVersion? Version { get; } = Head.ReadVersion();

    public long Read(Intake intake)
    {
        if (Content.GivesFacts && Document.Length > (long)Bounds.MostFactRows * LeastPointBytes)
            RefuseTooManyPoints();

        using var xml = Open();
        long values = 0,
            reported = 0;
        var isSound = true;
        Content.Intake = intake;
        intake.Series.IsPublished = true;
        foreach (var name in xml.Children().Where(name => DocumentHead.IsSeries(name) || name == "Reason"))
        {
            if (name == "Reason")
            {
                Content.Reason = xml.Text();
                continue;
            }
            var line = xml.Line;
            try
            {
                values += ReadSeries(xml);
            }
            catch (FaultException fault) when (fault.Column is not null)
            {
                isSound = false;
                var named = new FaultException(fault.Cause, Head.OwnNameOf(fault.Column));
                if (!intake.Fault(fault.Row ?? line, named) || IsBeyondMemory(fault))
                    return values;
            }
            var bytesRead = xml.BytesRead;
            intake.Advance(bytesRead - reported);
            reported = bytesRead;
        }
        xml.Finish();
        Content.Finish();
        return values > 0 || !isSound ? values : throw new DeclinedException(new NoValueForLedger(Format));
    }

    private static bool IsPoint(string name) => name is "Point" or "point" or "Interval";

    private static bool IsBeyondMemory(FaultException fault) =>
        fault.Cause
            is XmlLimitExceeded
                or InputLimitExceeded
                {
                    Limit: InputLimit.PointsInPeriod or InputLimit.FactRows or InputLimit.MidnightsInFile
                };

    /// <summary>Counts the Points before any is held, since so many facts might not fit into memory.</summary>
    private void RefuseTooManyPoints()
    {
        using var xml = Open();
        var points = xml.Children().SelectMany(_ => xml.Children()).SelectMany(_ => xml.Children()).Where(IsPoint);
        if (points.Skip(Bounds.MostFactRows).Any())
            throw new FaultException(new InputLimitExceeded(InputLimit.FactRows, Bounds.MostFactRows), row: xml.Line);
    }

    private long ReadSeries(XmlCursor xml)
    {
        var series = new Fields(xml.Line);
        Func<Point, bool>? take = null;
        var isOpen = false;
        long values = 0;
        foreach (var name in xml.Children())
        {
            if (!name.EndsWith("Period", StringComparison.Ordinal))
            {
                if (
                    isOpen
                    && OlderSchemas.CurrentName(name) is var current
                    && (current == "curveType" || current.Contains('.'))
                )
                    throw new FaultException(new ElementAfterPeriods(), name, xml.Line);
                series.Read(xml);
                continue;
            }
            if (!isOpen)
            {
                take =
                    series["cancelledTS"] == "A01"
                        ? Content.Skip(PassOverCause.Cancelled)
                        : Content.OpenUnlessPassedOver(series);
                isOpen = true;
            }
            if (take is not null)
                values += ReadPeriod(xml, series["curveType"] ?? "A01").LongCount(point => Take(take, point));
        }
        return values;
    }

    private static bool Take(Func<Point, bool> take, Point point)
    {
        try
        {
            return take(point);
        }
        catch (FaultException fault) when (fault.Row is null)
        {
            throw new FaultException(fault.Cause, fault.Column ?? "Point", point.Fields.Line);
        }
    }

    /// <summary>
    /// Under A01 a Point holds for one step, and under A03 until the next Point or the Period's end. Nothing else is
    /// filled.
    /// </summary>
    private IEnumerable<Point> ReadPeriod(XmlCursor xml, string curve)
    {
        var period = new Fields(xml.Line);
        List<PositionedPoint> points = [];
        long heldBytes = 0;
        foreach (var name in xml.Children())
        {
            if (IsPoint(name))
            {
                if (points.Count == MostPoints)
                    throw new FaultException(
                        new InputLimitExceeded(InputLimit.PointsInPeriod, MostPoints),
                        name,
                        xml.Line
                    );
                points.Add(ReadPoint(xml));
                if ((heldBytes += points[^1].Fields.Bytes) > MostPeriodBytes)
                    throw new FaultException(
                        new XmlLimitExceeded(XmlLimit.PeriodBytes, MostPeriodBytes),
                        name,
                        xml.Line
                    );
            }
            else if (name == "timeInterval")
                Fill(period, xml);
            else
                period.Read(xml);
        }
        if (curve is not ("A01" or "A03"))
            throw new FaultException(new UnsupportedCurveType(Excerpt.From(curve)), "curveType", period.Line);

        var (start, end, resolution) = TimesOf(period);
        points.Sort((one, other) => (one.Position, one.Fields.Line).CompareTo((other.Position, other.Fields.Line)));
        foreach (var (index, (position, fields)) in points.Index())
        {
            if (resolution.After(start, position - 1) >= end)
                throw new FaultException(new PointBeyondPeriod(position), "position", fields.Line);
            // Two Points at one position each hold for a step, so that different values show as a fault.
            var last =
                curve == "A01" ? position
                : index + 1 < points.Count ? Math.Max(points[index + 1].Position - 1, position)
                : int.MaxValue;
            if (resolution.Seconds > 0)
                yield return new(
                    fields,
                    resolution.After(start, position - 1),
                    Math.Min(resolution.After(start, last), end),
                    resolution.Seconds
                );
            for (
                var step = position;
                resolution.Seconds == 0 && step <= last && resolution.After(start, step - 1) is var from && from < end;
                step++
            )
                yield return new(
                    fields,
                    from,
                    Math.Min(resolution.After(start, step), end),
                    resolution.After(start, step) - from
                );
        }
    }

    private PeriodTimes TimesOf(Fields period)
    {
        try
        {
            var (start, end) = (
                _times.Read(period.Required("start"), isEnd: false, "start").Earlier,
                _times.Read(period.Required("end"), isEnd: true, "end").Earlier
            );
            Track.CheckInterval(start, end, InputLimit.DaysInPeriod);
            return new(start, end, Resolution.Parse(period.Required("resolution"), "resolution"));
        }
        catch (FaultException fault) when (fault.Row is null)
        {
            throw new FaultException(fault.Cause, fault.Column, period.Line);
        }
    }

    private static PositionedPoint ReadPoint(XmlCursor xml)
    {
        var point = Fill(new(xml.Line), xml);
        var text = point.Required("position");
        return
            int.TryParse(text, System.Globalization.NumberStyles.AllowThousands, null, out var position)
            && position is >= 1 and <= MostPoints
            && (!text.Contains(',') || text == $"{position:N0}")
            ? new(position, point)
            : throw new FaultException(
                new UnreadablePointPosition(Excerpt.From(text), MostPoints),
                "position",
                point.Line
            );
    }

    private static Fields Fill(Fields fields, XmlCursor xml)
    {
        foreach (var _ in xml.Children())
            fields.Read(xml);
        return fields;
    }

    private readonly record struct PositionedPoint(int Position, Fields Fields);

    private readonly record struct PeriodTimes(long StartUnix, long EndUnix, Resolution Resolution);
}
