using Ledger.Formats.Collecting;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;
using static Ledger.Formats.Published.LayoutRules;

namespace Ledger.Formats.Published;

/// <summary>Describes the files of Elia, of netztransparenz, and of TransnetBW for PICASSO.</summary>
internal static class ContinentalLayouts
{
    private const string PicassoAreas = """
        50HZT=DE-50HERTZ AMP=DE-AMPRION TTG=DE-TENNET TNG=DE-TRANSNETBW APG=AT ELIA=BE TNL=NL RTE=FR SG=CH CEPS=CZ SEPS=SK PSE=PL MAVIR=HU
        ELES=SI HOPS=HR TERNA=IT REE=ES REN=PT ESO=BG ADMIE=GR ENDK1=DK1 ENDK2=DK2 FINGRID=FI ELERING=EE AST=LV LITGRID=LT
        """;

    private static readonly ColumnRule[] EliaTime =
    [
        Needed("DateTime", "start"),
        Optional("Resolution code", Roles.Resolution),
    ];

    public static IEnumerable<Layout> All => [EliaPrices, EliaFlows, GermanImbalancePrices, PicassoPrices];

    private static Layout EliaPrices =>
        LayoutOf(
            "a file of Elia's imbalance prices",
            Prices,
            [
                .. EliaTime,
                Needed("System imbalance", ColumnRule.Ignore),
                Optional("Quarter hour", "quarter_of_minute"),
                Price("Imbalance price", Product.Imbalance),
                Price("Positive imbalance price", Product.Imbalance, Direction.Down),
                Price("Negative imbalance price", Product.Imbalance, Direction.Up),
            ]
        ) with
        {
            Constants = Pairs("area=BE"),
            Filter = _ =>
                row =>
                    row["quarter_of_minute"].IsGiven || row[Roles.Resolution].Span is "PT1M"
                        ? PassOverCause.RunningEstimate
                        : null,
        };

    /// <summary>A positive flow is an export from Belgium. Luxembourg has rows of its own, so Germany is not the whole zone.</summary>
    private static Layout EliaFlows =>
        LayoutOf(
            "a file of Elia's physical flows",
            Flows,
            [
                .. EliaTime,
                Needed("Control area", "to") with
                {
                    Spellings = Pairs("Germany=DE-AMPRION"),
                },
                Flow("Physical flow at border", Product.Metered),
            ]
        ) with
        {
            Constants = Pairs("from=BE"),
        };

    /// <summary>The reBAP is one price for all of Germany. "Unterdeckt" is for a party that is short.</summary>
    private static Layout GermanImbalancePrices =>
        LayoutOf(
            "a file of Germany's imbalance price (reBAP)",
            Prices,
            Needed("Datum", Roles.Date),
            Needed("Zeitzone( von)?", Roles.TimeZone),
            Needed("(Uhrzeit )?von", "start"),
            Needed("(Uhrzeit )?bis", "end"),
            Optional("Einheit", Roles.Unit),
            Price("reBAP unterdeckt", Product.Imbalance, Direction.Up),
            Price("reBAP (ü|ue)berdeckt", Product.Imbalance, Direction.Down),
            Price(@"reBAP( [\[(](?<unit>[^\[\]()]+)[\])])?", Product.Imbalance)
        ) with
        {
            Constants = Pairs("area=DE-LU"),
            LikelyMark = DecimalMark.Comma,
        };

    /// <summary>It has a row for each cycle, from its start in UTC, and two columns for each TSO.</summary>
    private static Layout PicassoPrices =>
        LayoutOf(
            "TransnetBW's file of PICASSO prices",
            Prices,
            Needed(@"(Zeit|Time) \(ISO 8601\)", "start", "resolution=PT4S"),
            Price("(?<area>.+)_POS", Product.Afrr, Direction.Up) with
            {
                Spellings = Pairs(PicassoAreas),
            },
            Price("(?<area>.+)_NEG", Product.Afrr, Direction.Down) with
            {
                Spellings = Pairs(PicassoAreas),
            }
        ) with
        {
            Zone = ClockZone.Utc,
            Filter = UnknownTsos,
        };

    /// <summary>The file gains two columns whenever a TSO joins, which must not cost the others.</summary>
    private static Func<Sheet, PassOverCause?> UnknownTsos(TableReading reading)
    {
        Dictionary<Sheet, bool> isKnown = [];
        return row =>
        {
            if (
                !isKnown.TryGetValue(row, out var known)
                && !(known = isKnown[row] = reading.Intake.Names.FindPublished(row["area"].Span.ToString()) is not null)
            )
                reading.Intake.Notice(new UnknownTsoColumn(row.HeadingOf("price")!));
            return known ? null : PassOverCause.AreaNotInRegister;
        };
    }
}
