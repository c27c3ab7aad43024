using Ledger.Formats.Reports;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Published;

/// <summary>Energinet's datasets of prices: by the hour under <c>HourUTC</c>, and by the quarter-hour under <c>TimeUTC</c>.</summary>
internal sealed class EnerginetPrices()
    : PublishedTable(
        "a price file of Energinet",
        ["HourUTC|TimeUTC", "PriceArea", "SpotPriceEUR|DayAheadPriceEUR|ImbalancePriceEUR"],
        "BalancingPowerPriceUpEUR",
        "BalancingPowerPriceDownEUR"
    )
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (start, name, times) = (sheet.Either("HourUTC", "TimeUTC"), sheet["PriceArea"], TimeReader.Published(null));
        (Cell Value, Product Product, Direction? Direction)[] prices =
        [
            (sheet.Either("SpotPriceEUR", "DayAheadPriceEUR"), Product.DayAhead, null),
            (sheet["ImbalancePriceEUR"], Product.Imbalance, null),
            (sheet["BalancingPowerPriceUpEUR"], Product.Regulating, Direction.Up),
            (sheet["BalancingPowerPriceDownEUR"], Product.Regulating, Direction.Down),
        ];
        return () =>
        {
            if (name.Span is "SYSTEM" or "SYS")
                return sheet.Intake.PassOver("of the Nordic system price, which is no area's");
            var area = sheet.Intake.Names.AreaNamed(name.Span is "DE" ? "DE-LU" : name.Code(), name.Column);
            var time = Lasting(
                times.Read(start.Span, isEnd: false, start.Column),
                start.Column == "HourUTC" ? MarketTime.HourSeconds : MarketTime.QuarterSeconds
            );
            return AddEach(prices, price =>
                !price.Value.IsBlank
                && Add(sheet, SeriesKey.Price(price.Product, area, price.Direction), time, price.Value)
            );
        };
    }
}
