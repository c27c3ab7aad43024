using System.Text.RegularExpressions;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Published;

/// <summary>
/// What a page of the Transparency Platform exports. Old exports name the areas in their headings, and new ones in
/// columns. Both give each row's interval in one cell, in the zone that its heading names.
/// </summary>
internal sealed partial class PageExport(string[] header, int timeAt, List<PageExport.Column> columns)
    : PublishedTable("a page export of the Transparency Platform", [])
{
    public static Table? For(string[] header) =>
        Array.FindIndex(header, IsTime) is >= 0 and var time
        && header.Select(ColumnOf).OfType<Column>().ToList() is [_, ..] values
            ? new PageExport(header, time, values)
            : null;

    public static bool IsTime(string heading) => TimeHeading().IsMatch(heading);

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (time, sequence, currency) = (sheet.At(timeAt), Find("Sequence"), Find("Currency"));
        var (area, outOf, into) = (Find("Area"), Find("Out Area"), Find("In Area"));
        var times = TimeReader.Published(HoursAhead(TimeHeading().Match(header[timeAt]).Groups["zone"].Value, time));
        var values = columns.ConvertAll(column =>
            (Column: column, Cell: sheet.At(column.Index), Keys: new Dictionary<string, SeriesKey>())
        );
        return () =>
        {
            if (sequence is { IsBlank: false } && !sequence.Span.EndsWith("1") && !sequence.Span.StartsWith("Without"))
                return sheet.Intake.PassOver("of another auction than sequence 1, the coupled market");
            // The hour that spring skips has a row too, without values.
            var isBlank = values.TrueForAll(value => value.Cell.IsBlank);
            try
            {
                var interval = time.Span.ToString().Split(" - ") is [var start, var end]
                    ? (times.Read(start, isEnd: false, time.Column), times.Read(end, isEnd: true, time.Column))
                    : throw time.Fault(
                        $"{Remarks.Quote(time.Span)} is not an interval such as 26.10.2025 00:00 - 26.10.2025 01:00"
                    );
                var place = $"{area?.Code()}{outOf?.Code()}>{into?.Code()}";
                foreach (var (column, cell, keys) in values)
                    Add(
                        sheet,
                        keys.GetValueOrDefault(place) ?? (keys[place] = KeyOf(column, cell)),
                        interval,
                        cell,
                        cell.IsBlank || column.Currency is null ? null : CurrencyOf(column, cell)
                    );
            }
            catch (FaultException) when (isBlank) { }
            return !isBlank;
        };

        Cell? Find(string heading) =>
            Array.FindIndex(header, own => Bare(own) == Bare(heading)) is >= 0 and var index ? sheet.At(index) : null;

        string CurrencyOf(Column column, Cell cell) =>
            currency is { IsBlank: false } ? currency.Currency()
            : column.Currency is { Length: 3 } code ? code
            : throw cell.Fault("the price has no currency");

        SeriesKey KeyOf(Column column, Cell cell)
        {
            Area Named(string? name) =>
                sheet.Intake.Names.Published(
                    name ?? throw cell.Fault("the file does not say which area it is for. Name it with --area"),
                    cell.Column
                );
            return column.Currency is null
                ? SeriesKey.Flow(
                    column.Product,
                    sheet.Intake.Landed(
                        Named(column.From ?? outOf?.Code()),
                        Named(column.To ?? into?.Code()),
                        cell.Column
                    )
                )
                : SeriesKey.Price(
                    column.Product,
                    Named(
                        column.From
                            ?? area?.Code()
                            ?? Array.Find(header, heading => heading is [_, _, _, '|', ..])
                            ?? sheet.Intake.Options.Area
                    ),
                    column.Direction
                );
        }
    }

    private static Column? ColumnOf(string heading, int index)
    {
        if (Price().Match(heading) is { Success: true } price)
            return new(
                index,
                price.Groups["side"].Success ? Product.Imbalance : Product.DayAhead,
                Given(price, "area"),
                Currency: price.Groups["currency"].Value
            )
            {
                // A surplus is settled at the price for downward balancing.
                Direction =
                    Given(price, "side") is not { } side ? null
                    : side[0] is '+' or 'P' or 'p' ? Direction.Down
                    : Direction.Up,
            };
        return
            Flow().Match(heading) is { Success: true } flow
            && !heading.Contains("Ahead", StringComparison.OrdinalIgnoreCase)
            && !heading.Contains("Intraday", StringComparison.OrdinalIgnoreCase)
            ? new(
                index,
                flow.Groups["total"].Success ? Product.Scheduled : Product.Metered,
                Given(flow, "from"),
                Given(flow, "to")
            )
            : null;

        static string? Given(Match match, string group) =>
            match.Groups[group].Success ? match.Groups[group].Value : null;
    }

    private static int? HoursAhead(string zone, Cell time) =>
        zone.Split('/')[0] switch
        {
            "UTC" => null,
            "" or "CET" => 0,
            "EET" => 1,
            "WET" => -1,
            _ => throw time.Fault($"the zone {zone} is not UTC, WET, CET or EET"),
        };

    [GeneratedRegex(
        @"^(MTU|Time|Time Interval|ISP|Imbalance settlement period|Balancing Time Unit)( \((?<zone>[A-Z/+0-9:-]+)\))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeHeading();

    [GeneratedRegex(
        @"^(Day-ahead Price|(?<side>[+-]|Positive|Negative) ?Imbalance Price) ?[\[(](?<currency>\w+) ?/ ?MWh[\])]( - (?<area>.+))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Price();

    [GeneratedRegex(
        @"^(Physical Flow|(?<total>Total)( - Value)?(?= \()|(?<total>Total )?(?<from>[^>]+) > (?<to>.+?)(?<total> Total)?) [\[(]MW[\])]$"
    )]
    private static partial Regex Flow();

    /// <param name="From">Or a price's area.</param>
    /// <param name="Currency">None for a flow.</param>
    internal sealed record Column(
        int Index,
        Product Product,
        string? From,
        string? To = null,
        string? Currency = null,
        Direction? Direction = null
    );
}
