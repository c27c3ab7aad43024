namespace Ledger.Domain.Inputs;

/// <summary>The energy that a TSO accepted of a selected bid, and pays its provider for (Pricing, Art. 3(4)).</summary>
/// <param name="Interval">This part of the row's time lies in the day. It may be empty.</param>
/// <param name="Mw">It is the even power that gives the accepted energy over the row's whole time.</param>
/// <param name="ActivatedAt">It names the direct activation that the energy belongs to, if it is given.</param>
public sealed record AcceptedVolume(string BidId, DayInterval Interval, Fraction Mw, Instant? ActivatedAt) : ITimedInput
{
    internal static AcceptedVolume From(Cells row, MarketDay day)
    {
        var span = FactTables.GivenInterval(row);
        var hours = new Fraction(day.SecondOf(span.End) - day.SecondOf(span.Start), MarketTime.HourSeconds);
        return new(
            row["id"],
            day.Clip(span),
            Micros.ToFraction(row.ReadMicros("mwh")) / hours,
            row.FindInstantIn("activated_at")
        );
    }
}
