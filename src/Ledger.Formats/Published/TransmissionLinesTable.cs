using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>
/// Reads Energinet's dataset Transmissionlines: for each hour and border of a Danish price area, the schedules, meter
/// readings and day-ahead prices. Exchanges are positive into that area. Its values are sums and choices of several
/// columns, which a layout cannot say.
/// </summary>
internal sealed class TransmissionLinesTable()
    : Table(
        "Transmissionlines",
        ["start", "end", "home", "connected"],
        ["day_ahead_mw", "intraday_mw", "settled_mw", "provisional_mw", "home_price", "connected_price"]
    )
{
    private static readonly string[] Ends = ["home", "connected"];

    internal override Measure MeasureOf(string column) =>
        column.EndsWith("_price", StringComparison.Ordinal) ? Measure.EnergyPrice : base.MeasureOf(column);

    internal override Func<bool> RowReader(Sheet sheet)
    {
        // The Great Belt is listed from both its ends. Choice: where both are there, DK1's figures count.
        HashSet<MomentInterval> seenFromWest = [];
        sheet.Reading.ReadAhead(row =>
        {
            if (IsFrom(row, "DK1", "DK2"))
                seenFromWest.Add(row.Time.Read());
        });

        var (scheduled, metered) = (SignedFlow(sheet, Product.Scheduled), SignedFlow(sheet, Product.Metered));
        var prices = Array.ConvertAll(Ends, end =>
            sheet.Series([end], () => SeriesKey.Price(Product.DayAhead, sheet[end].Area()))
        );
        return () =>
        {
            var hasPrice = prices[0].AddPrice(sheet["home_price"]) | prices[1].AddPrice(sheet["connected_price"]);
            if (IsFrom(sheet, "DK2", "DK1") && seenFromWest.Contains(sheet.Time.Read()))
            {
                sheet.Intake.Notice(new GreatBeltListedTwice());
                return hasPrice;
            }

            var (dayAhead, intraday) = (Power("day_ahead_mw"), Power("intraday_mw"));
            if (dayAhead is null != intraday is null)
                sheet.Intake.Notice(new PartialSchedule(Inward(sheet).Border));
            return hasPrice | scheduled(dayAhead + intraday) | metered(Power("settled_mw") ?? Power("provisional_mw"));
        };

        long? Power(string column) => sheet[column].Optional(cell => cell.Micros(Bounds.Power));
    }

    private static bool IsFrom(Sheet row, string home, string connected) =>
        row["home"].Span.Equals(home, StringComparison.OrdinalIgnoreCase)
        && row["connected"].Span.Equals(connected, StringComparison.OrdinalIgnoreCase);

    // Germany is one bidding zone, but its cables from Jutland and from Zealand land in different control areas.
    private static Route Inward(Sheet row) =>
        row.Intake.Names.Landed(new(row["connected"].Area(), row["home"].Area())) is var route && route.From != route.To
            ? route
            : throw row["connected"].Fault(new BorderWithItself(route.To));

    /// <summary>One signed value sets both orientations: its size one way, and zero the other.</summary>
    private static Func<long?, bool> SignedFlow(Sheet sheet, Product product)
    {
        var inward = sheet.Series(Ends, () => SeriesKey.Flow(product, Inward(sheet)));
        var outward = sheet.Series(Ends, () => SeriesKey.Flow(product, Inward(sheet).Reversed));
        return micros =>
            micros is { } signed
            && inward.Add(new Reading(Math.Max(signed, 0))) & outward.Add(new Reading(Math.Max(-signed, 0)));
    }
}
