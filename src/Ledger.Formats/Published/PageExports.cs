using System.Text.RegularExpressions;
using Ledger.Formats.Collecting;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;
using NodaTime.Text;
using static Ledger.Formats.Published.LayoutRules;

namespace Ledger.Formats.Published;

/// <summary>
/// Describes what the pages of the Transparency Platform export. Old exports name the areas in their headings, and new ones
/// in columns. Both give each row's interval in one cell.
/// </summary>
internal static partial class PageExports
{
    private const string Name = "a page export of the Transparency Platform";
    private const string Unit = @" [\[(](?<unit>[^\[\]()]+/ MWh)[\])]";
    private const string AreaBefore = @"((?<area>[A-Z]{3}\|.+?) )?((?<sequence>Without Sequence|(Sequence )+[0-9]) )?";
    private const string AreaAfter = "( - (?<area>.+))?";
    private const string InMw = @" [\[(]MW[\])]";

    public static ColumnRule Time { get; } =
        Needed(
            @"(MTU|Time|Time Interval|ISP|Imbalance settlement period|Balancing Time Unit)( \((?<zone>[A-Z/+0-9:-]+)\)| (?<zone>UTC|[CEW]ET(/[CEW]EST)?))?",
            Roles.Interval
        );

    public static IEnumerable<Layout> All =>
        [
            Export(
                Prices,
                Optional("Area", "area"),
                Optional(@"(?<area>[A-Z]{3}\|[^\[\]]+)(?<!Currency)(?<!MWh\))", ColumnRule.Ignore),
                Optional("Sequence", "sequence"),
                Optional($"{AreaBefore}Currency", Roles.Currency),
                Price($"{AreaBefore}Day-ahead Price{Unit}{AreaAfter}", Product.DayAhead),
                // A surplus is settled at the price for downward balancing, and a deficit at that for upward.
                Price(
                    $@"{AreaBefore}(\+|Positive) Imbalance Price{Unit}{AreaAfter}",
                    Product.Imbalance,
                    Direction.Down
                ),
                Price($"{AreaBefore}(-|Negative) Imbalance Price{Unit}{AreaAfter}", Product.Imbalance, Direction.Up),
                // Before their single position, the Nordic areas had two prices for generation and one for consumption.
                Price($"{AreaBefore}Price for consumption{Unit}{AreaAfter}", Product.Imbalance)
            ),
            Export(
                Flows,
                Needed("Out Area", "from"),
                Needed("In Area", "to"),
                Flow($"Physical Flow{InMw}", Product.Metered),
                Flow($"Total( - Value)?{InMw}", Product.Scheduled)
            ),
            Export(
                Flows,
                Flow($@"(?!.*(Ahead|Intraday|Total))(?<from>[^>]+?)\s>\s(?<to>.+?){InMw}", Product.Metered),
                Flow(
                    $@"Total\s(?<from>[^>]+?)\s>\s(?<to>.+?){InMw}|(?<from>[^>]+?)\s>\s(?<to>.+?)\sTotal{InMw}",
                    Product.Scheduled
                )
            ),
        ];

    private static Layout Export(Table table, params ColumnRule[] rules) =>
        LayoutOf(Name, table, [Time, .. rules]) with
        {
            ZoneInFileName = ZoneOfStamps,
            Filter = _ => WhyPassedOver,
        };

    private static PassOverCause? WhyPassedOver(Sheet row) =>
        row["sequence"].Span is { IsEmpty: false } sequence
        && !sequence.EndsWith("1")
        && !sequence.StartsWith("Without")
            ? PassOverCause.OtherAuction
            : null;

    /// <summary>
    /// The name of a new export has the start and the end of its period in UTC. Both are midnight in the zone that the
    /// user chose. The names of old exports have local stamps, which show nothing.
    /// </summary>
    private static ClockZone? ZoneOfStamps(string fileName)
    {
        var pattern = InstantPattern.CreateWithInvariantCulture("uuuuMMddHHmm");
        var stamps = Stamps()
            .Match(fileName)
            .Groups["stamp"]
            .Captures.Select(stamp => pattern.Parse(stamp.Value))
            .ToList();
        if (
            stamps.Count == 0
            || !stamps.TrueForAll(stamp => stamp.Success && stamp.Value.InUtc().Year is > 1990 and < 2200)
        )
            return null;

        ClockZone[] zones = [ClockZone.Utc, ClockZone.Market, ClockZone.Eastern, ClockZone.Western];
        return zones.FirstOrDefault(zone => stamps.TrueForAll(stamp => stamp.Value.InZone(zone.Zone).TickOfDay == 0));
    }

    [GeneratedRegex("GUI_.*_(?<stamp>[0-9]{12})-(?<stamp>[0-9]{12})")]
    private static partial Regex Stamps();
}
