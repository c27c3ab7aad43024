using System.Text.RegularExpressions;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>
/// Reads what a page of the Transparency Platform exports. Old exports name the areas in their headings, and new ones in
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
        var values = columns.ConvertAll(column => new OpenColumn(column, sheet.At(column.Index), []));
        return () =>
        {
            if (sequence is { IsBlank: false } && !sequence.Span.EndsWith("1") && !sequence.Span.StartsWith("Without"))
                return sheet.Intake.PassOver(PassOverCause.OtherAuction);
            // The hour that spring skips has a row too, without values.
            var isBlank = values.TrueForAll(value => value.Cell.IsBlank);
            try
            {
                var interval = time.Span.ToString().Split(" - ") is [var start, var end]
                    ? new MomentInterval(
                        times.Read(start, isEnd: false, time.Column),
                        times.Read(end, isEnd: true, time.Column)
                    )
                    : throw time.Unreadable(ExpectedValue.Interval);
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
            : throw cell.Fault(new NotGiven(NeededPart.CurrencyOfPrice));

        SeriesKey KeyOf(Column column, Cell cell)
        {
            Area Named(string? name) =>
                sheet.Intake.Names.Published(
                    name ?? throw cell.Fault(new NotGiven(NeededPart.AreaOfFile)),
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
            _ => throw time.Fault(new UnknownZoneInHeading(zone)),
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

    /// <summary>A column while it is read. It remembers the series of each place that a row has named.</summary>
    private sealed record OpenColumn(Column Column, Cell Cell, Dictionary<string, SeriesKey> Keys);

    /// <summary>Holds what a heading says about the values below it.</summary>
    /// <param name="From">The area that a flow leaves, or the area of a price.</param>
    /// <param name="Currency">It is null for a flow.</param>
    internal sealed record Column(
        int Index,
        Product Product,
        string? From,
        string? To = null,
        string? Currency = null,
        Direction? Direction = null
    );
}
