using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Entsoe;

/// <summary>
/// An order to activate bids, scheduled (A39) or direct (A40), or the response to a scheduled one (A41). Each Point is
/// a selection of its series' bid. A direct order between
/// two neighbouring areas is also a direct activation across their border.
/// </summary>
internal sealed class ActivationContent(Fields head) : Content
{
    private readonly Selections _selections = new(head, isDirect: head["type"] == "A40");

    public override bool GivesFacts => true;

    /// <summary>
    /// A response does not name the type of its order. Only a scheduled order is for a single quarter-hour, and is sent
    /// at most half a quarter-hour before it. The response to a direct order lacks the time of activation.
    /// </summary>
    public static bool AnswersScheduledOrder(Fields head)
    {
        if (head["activation_Time_Period.timeInterval"]?.Split(' ', '/') is not [var first, var last])
            return false;

        var times = TimeReader.ForXml();
        var start = times.Read(first, isEnd: false, "start").Earlier;
        return times.Read(last, isEnd: true, "end").Earlier - start == MarketTime.QuarterSeconds
            && head["createdDateTime"] is { } created
            && times.Read(created, isEnd: false, "createdDateTime").Earlier >= start - MarketTime.QuarterSeconds / 2;
    }

    public override Func<Point, bool>? Open(Fields series)
    {
        if (series["marketObjectStatus.status"] is "A09" or "A11" or "A13")
            return Skip(PassOverCause.BidsUnavailable);
        if (series["marketObjectStatus.status"] is not (null or "A07" or "A08" or "A10"))
            return Skip(PassOverCause.NotOrdered, series.Code("marketObjectStatus.status"));

        var bid = series.Code("mRID") ?? series.Code("marketAgreement.mRID") ?? series.Required("mRID");
        var (power, powerOfBid) = (Power(series), Power(series, "quantity.quantity"));
        var crossing = _selections.IsDirect ? FindCrossing(series) : null;
        return point =>
        {
            if ((power(point) ?? powerOfBid(point)) is not { } mw)
                return false;
            var mwMicros = Bounds.PositivePower.Check(Micros.From(mw.ToDecimal()), "quantity");
            if (crossing is not null && mwMicros > 0)
                AddActivation(bid, crossing, point, mwMicros);
            return _selections.Add(Intake, bid, point, mwMicros);
        };
    }

    /// <summary>Upward energy runs from the bid's area to the area that acquires it, and downward energy the other way.</summary>
    private Crossing? FindCrossing(Fields series)
    {
        if (
            (ReserveOf(head["process.processType"]) ?? ReserveOf(series["businessType"]) ?? Product.Mfrr)
                != Product.Mfrr
            || Intake.Names.FindPublished(series["connecting_Domain.mRID"] ?? "") is not { } connecting
            || Intake.Names.FindPublished(series["acquiring_Domain.mRID"] ?? "") is not { } acquiring
            || !Intake.Names.AreNeighbours(connecting, acquiring)
        )
            return null;

        var direction = DirectionOf(series)
            ?? throw new FaultException(new BidWithoutDirection(), "flowDirection.direction");
        var route = Intake.Landed(connecting, acquiring, "acquiring_Domain.mRID");
        return new(direction == Direction.Up ? route : route.Reversed, direction);
    }

    // A bid's id comes back in later orders, whereas an activation's id names one thing for good.
    private void AddActivation(string bid, Crossing crossing, Point point, long mwMicros)
    {
        var id = $"{head.Code("order_MarketDocument.mRID") ?? head.Code("mRID") ?? head.Required("mRID")}/{bid}";
        var cells = Cells.Of(
            ("id", id),
            ("from", crossing.Route.From.Code),
            ("to", crossing.Route.To.Code),
            ("direction", crossing.Direction.Code),
            ("activated_at", _selections.OrderedAt.Iso()),
            ("mw", Micros.Text(mwMicros))
        );
        Intake.AddFact(
            TableCatalog.FactsNamed(FactTables.DirectActivations),
            point.Fields.Line,
            new(id, DayRange.All, cells)
        );
    }

    private sealed record Crossing(Route Route, Direction Direction);
}
