using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>
/// Energinet's datasets of prices: by the hour under <c>HourUTC</c>, and by the quarter-hour under <c>TimeUTC</c>.
/// </summary>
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
        PriceColumn[] prices =
        [
            new(sheet.Either("SpotPriceEUR", "DayAheadPriceEUR"), Product.DayAhead, null),
            new(sheet["ImbalancePriceEUR"], Product.Imbalance, null),
            new(sheet["BalancingPowerPriceUpEUR"], Product.Regulating, Direction.Up),
            new(sheet["BalancingPowerPriceDownEUR"], Product.Regulating, Direction.Down),
        ];
        return () =>
        {
            if (name.Span is "SYSTEM" or "SYS")
                return sheet.Intake.PassOver(PassOverCause.NordicSystemPrice);
            var area = sheet.Intake.Names.AreaNamed(name.Span is "DE" ? "DE-LU" : name.Code(), name.Column);
            var time = times
                .Read(start.Span, isEnd: false, start.Column)
                .Lasting(start.Column == "HourUTC" ? MarketTime.HourSeconds : MarketTime.QuarterSeconds);
            return AddEach(prices, price =>
                !price.Value.IsBlank
                && Add(sheet, SeriesKey.Price(price.Product, area, price.Direction), time, price.Value)
            );
        };
    }

    private sealed record PriceColumn(Cell Value, Product Product, Direction? Direction);
}
