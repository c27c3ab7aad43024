using Ledger.Formats.Collecting;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;
using static Ledger.Formats.Published.LayoutRules;

namespace Ledger.Formats.Published;

/// <summary>Describes the files of Energinet, Nord Pool and eSett.</summary>
internal static class NordicLayouts
{
    private const string InCurrency = @" \((?<unit>[A-Z]{3}(/MWh)?)\)";
    private const string InUnit = @"( \[(?<unit>[A-Z]{3}/MWh)\])?";
    private const string OfArea = @"(?<area>[^\s]+)\s";

    private static readonly ColumnRule[] EnerginetTime =
    [
        Optional("Hour(?<zone>UTC)", "start", "resolution=PT1H"),
        Optional("Time(?<zone>UTC)", "start", "resolution=PT15M"),
    ];

    public static IEnumerable<Layout> All =>
        [TransmissionLines, EnerginetPrices, NordPoolPrices, ElspotPrices, EsettPrices];

    private static Layout EnerginetPrices =>
        LayoutOf(
            "a price file of Energinet",
            Prices,
            [
                .. EnerginetTime,
                Needed("PriceArea", "area"),
                Optional("DominatingDirection", "dominating"),
                Price("SpotPriceEUR|DayAheadPriceEUR", Product.DayAhead),
                Price("ImbalancePriceEUR", Product.Imbalance),
                Price("BalancingPowerPriceUpEUR", Product.Regulating, Direction.Up),
                Price("BalancingPowerPriceDownEUR", Product.Regulating, Direction.Down),
                // Since March 2025, the regulating price is published only as its parts.
                Price("mFRRMarginalPriceUpEUR", Product.Regulating).WhereDominating(1),
                Price("mFRRMarginalPriceDownEUR", Product.Regulating).WhereDominating(-1),
                Price("SpotPriceEUR", Product.Regulating).WhereDominating(0),
            ]
        ) with
        {
            HasNoisyCents = true,
        };

    private static Layout TransmissionLines =>
        LayoutOf(
            "Energinet Transmissionlines",
            new TransmissionLinesTable(),
            [
                .. EnerginetTime,
                Needed("PriceArea", "home"),
                Needed("ConnectedArea", "connected"),
                Optional("ScheduledExchangeDayAhead", "day_ahead_mw"),
                Optional("ScheduledExchangeIntraday", "intraday_mw"),
                Optional("PhysicalExchangeSettlement", "settled_mw"),
                Optional("PhysicalExchangeNonvalidated", "provisional_mw"),
                Optional("HomePriceEUR", "home_price") with
                {
                    Unit = EurosPerMwh,
                },
                Optional("ConnectedPriceEUR", "connected_price") with
                {
                    Unit = EurosPerMwh,
                },
            ]
        ) with
        {
            HasNoisyCents = true,
        };

    private static Layout NordPoolPrices =>
        LayoutOf(
            "an export of prices of Nord Pool",
            Prices,
            Needed(@"Delivery Start \((?<zone>[^()]+)\)", "start"),
            Needed(@"Delivery End \((?<zone>[^()]+)\)", "end"),
            Price($"{OfArea}Price{InCurrency}", Product.DayAhead),
            Price($"{OfArea}Imbalance Price{InCurrency}", Product.Imbalance),
            Price($"{OfArea}Up Price{InCurrency}", Product.Regulating, Direction.Up),
            Price($"{OfArea}Down Price{InCurrency}", Product.Regulating, Direction.Down)
        ) with
        {
            DeclineByFileName = OtherAuctionIn,
        };

    /// <summary>Until 2021, Nord Pool published a file for each year, with a column for each area.</summary>
    private static Layout ElspotPrices =>
        LayoutOf(
            "a yearly file of Nord Pool's Elspot prices",
            Prices,
            Needed("Date|", Roles.Date),
            Needed("Hours", Roles.Interval),
            Price("(?<area>.+)", Product.DayAhead) with
            {
                Unit = null,
            }
        ) with
        {
            Title = Whole(".*Elspot Prices in .+"),
            Zone = ClockZone.Market,
        };

    // eSett sells energy to a party that is short, and buys it from one that is long.
    private static Layout EsettPrices =>
        LayoutOf(
            "a file of eSett's prices",
            Prices,
            Needed("(timestamp|Date/Time) (?<zone>UTC)", "start"),
            Needed("MBA", "area"),
            Optional("Currency", Roles.Currency),
            Optional("mainDirRegPowerPerMBA|(Dominating|Main) Direction of Regulation Power per MBA", "dominating"),
            Optional("imblSpotDifferencePrice|Imbalance and Spot Price Difference.*", "difference"),
            Price($"(imbl|Imbalance) Sales Price{InUnit}", Product.Imbalance, Direction.Up),
            Price($"(imbl|Imbalance) Purchase Price{InUnit}", Product.Imbalance, Direction.Down),
            Price($"Up Reg(ulation)? Price{InUnit}", Product.Regulating, Direction.Up),
            Price($"Down Reg(ulation)? Price{InUnit}", Product.Regulating, Direction.Down),
            Price($"Up Reg(ulation)? Price{InUnit}", Product.Regulating).WhereDominating(1),
            Price($"Down Reg(ulation)? Price{InUnit}", Product.Regulating).WhereDominating(-1)
        ) with
        {
            LikelyMark = null,
            Filter = EsettPlaceholders,
        };

    /// <summary>Only its name tells the export of an intraday or a British auction from that of the coupled market.</summary>
    private static OtherAuctionOfNordPool? OtherAuctionIn(string fileName) =>
        ((string[])["Intraday", "SIDC", "_IDA", "HalfHour"]).Any(word =>
            fileName.Contains(word, StringComparison.OrdinalIgnoreCase)
        )
            ? new()
            : null;

    /// <summary>
    /// Until a Danish period is settled, eSett publishes zeros for it. A true zero in every price would also be the
    /// day-ahead price, so its difference from that would be zero too.
    /// </summary>
    private static Func<Sheet, PassOverCause?> EsettPlaceholders(TableReading reading)
    {
        var prices = reading
            .Plan.Columns.Where(column => column.Column == "price")
            .Select(column => column.Index)
            .Distinct()
            .ToList();
        HashSet<string> priced = [];
        Dictionary<string, int> zerosAfterPrices = [];
        return row =>
        {
            var area = row["area"].Span.ToString();
            if (
                area.StartsWith("DK", StringComparison.Ordinal)
                && !IsZero(row["difference"].Span)
                && prices.TrueForAll(index => index < row.Body.Rows.Count && IsZero(row.Body.Rows[index]))
            )
            {
                if (priced.Contains(area))
                    zerosAfterPrices.TryAdd(area, row.Row);
                return PassOverCause.Placeholder;
            }

            priced.Add(area);
            if (zerosAfterPrices.TryGetValue(area, out var zeros))
                reading.WarnOnce(new ZerosBetweenPrices(), zeros, null);
            return null;
        };

        static bool IsZero(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExcept("0.,-");
    }
}
