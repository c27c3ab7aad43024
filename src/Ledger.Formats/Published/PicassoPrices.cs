using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>
/// TransnetBW's file of PICASSO's prices: a row for each cycle from its start in UTC, and two columns for each TSO.
/// </summary>
internal sealed class PicassoPrices(string[] header) : PublishedTable("TransnetBW's file of PICASSO prices", [])
{
    private const int CycleSeconds = 4;

    private static readonly Dictionary<string, string> Areas = """
        50HZT=DE-50HERTZ AMP=DE-AMPRION TTG=DE-TENNET TNG=DE-TRANSNETBW APG=AT ELIA=BE TNL=NL RTE=FR SG=CH CEPS=CZ SEPS=SK
        PSE=PL MAVIR=HU ELES=SI HOPS=HR TERNA=IT REE=ES REN=PT ESO=BG ADMIE=GR ENDK1=DK1 ENDK2=DK2 FINGRID=FI ELERING=EE AST=LV LITGRID=LT
        """.Split([' ', '\n']).Select(pair => pair.Split('=')).ToDictionary(
        pair => pair[0],
        pair => pair[1],
        StringComparer.OrdinalIgnoreCase
    );

    public static Table? For(string[] header) =>
        header is [var time, _, ..]
        && Bare(time) is "zeitiso8601" or "timeiso8601"
        && header.Any(heading => DirectionOf(heading) is not null)
            ? new PicassoPrices(header)
            : null;

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (start, times) = (sheet.At(0), TimeReader.Published(null));
        List<PriceColumn> prices = [];
        foreach (var (index, heading) in header.Index().Skip(1).Where(column => column.Item != ""))
        {
            if (
                DirectionOf(heading) is { } direction
                && sheet.Intake.Names.FindArea(Areas.GetValueOrDefault(heading[..^4], heading[..^4])) is { } area
            )
                prices.Add(new(SeriesKey.Price(Product.Afrr, area, direction), sheet.At(index)));
            else
                sheet.Intake.Notice(new UnknownTsoColumn(Excerpt.From(heading)));
        }
        return () =>
        {
            var time = times.Read(start.Span, isEnd: false, start.Column).Lasting(CycleSeconds);
            return AddEach(prices, price => !price.Value.IsBlank && Add(sheet, price.Key, time, price.Value));
        };
    }

    private static Direction? DirectionOf(string heading) =>
        heading.EndsWith("_POS", StringComparison.OrdinalIgnoreCase) ? Direction.Up
        : heading.EndsWith("_NEG", StringComparison.OrdinalIgnoreCase) ? Direction.Down
        : null;

    private sealed record PriceColumn(SeriesKey Key, Cell Value);
}
