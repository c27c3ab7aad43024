using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;
using static Ledger.Formats.Published.LayoutRules;

namespace Ledger.Formats.Published;

/// <summary>
/// Describes the bulk files of the Transparency Platform. They cover all Europe, in UTC, and have a border or area under
/// each type of area that it has.
/// </summary>
internal static class BulkFiles
{
    private const string PerMwh = @"( \[Currency/MWh\])?";

    private static readonly ColumnRule[] Time =
    [
        Needed(@"DateTime( \(UTC\))?", "start"),
        Needed("ResolutionCode", Roles.Resolution),
    ];

    public static IEnumerable<Layout> All =>
        [
            LayoutOf(
                "a bulk file of flows of the Transparency Platform",
                Flows,
                [
                    .. Time,
                    Needed("OutAreaCode", "from"),
                    Needed("InAreaCode", "to"),
                    Optional("OutAreaTypeCode", "type"),
                    Flow(@"Flow \[MW\]|FlowValue", Product.Metered),
                    Flow(@"TotalCapacity \[MW\]", Product.Scheduled),
                ]
            ) with
            {
                Zone = ClockZone.Utc,
                Filter = reading => BestType(reading, BorderOf, PassOverCause.BorderRepeated, "CTA", "BZN"),
            },
            LayoutOf(
                "a bulk file of prices of the Transparency Platform",
                Prices,
                [
                    .. Time,
                    Needed("AreaCode", "area"),
                    Needed("Currency", Roles.Currency),
                    Optional("AreaTypeCode", "type"),
                    Optional("ContractType", "contract"),
                    Optional("Sequence", "sequence"),
                    Optional("ReserveType|Direction", "reserve"),
                    Price($"Price{PerMwh}", Product.DayAhead) with
                    {
                        Unit = null,
                    },
                    Price($"PositiveImbalancePrice{PerMwh}", Product.Imbalance, Direction.Down) with
                    {
                        Unit = null,
                    },
                    Price($"NegativeImbalancePrice{PerMwh}", Product.Imbalance, Direction.Up) with
                    {
                        Unit = null,
                    },
                ]
            ) with
            {
                Zone = ClockZone.Utc,
                Filter = PriceFilter,
            },
        ];

    private static Func<Sheet, PassOverCause?> PriceFilter(TableReading reading)
    {
        if (reading.Plan.Columns.Any(column => column.Column == "reserve"))
            throw new DeclinedException(new NationalPricesOnly());

        var byType = BestType(
            reading,
            row => row.Intake.Names.FindPublished(row["area"].Span.ToString())?.Code,
            PassOverCause.AreaRepeated,
            "IPA",
            "BZN",
            "MBA",
            "SCA",
            "CTA"
        );
        return row =>
            byType(row)
            ?? (
                Table.Bare(row["contract"].Span.ToString()) is not ("" or "dayahead" or "a01" or "daily")
                    ? PassOverCause.NotDayAhead
                : row["sequence"].Span is not ("" or "1") ? PassOverCause.OtherAuction
                : null
            );
    }

    private static string? BorderOf(Sheet row)
    {
        var names = row.Intake.Names;
        return
            (names.FindPublished(row["from"].Span.ToString()), names.FindPublished(row["to"].Span.ToString()))
                is ({ } from, { } to)
            && names.Landed(new(from, to)) is var route
            && route.From != route.To
            && !names.IsZone(route.From)
            && !names.IsZone(route.To)
            ? route.Border.ToString()
            : null;
    }

    /// <summary>Keeps only the rows that have the best type of area that the file has for their place. Types are never added up.</summary>
    /// <param name="placeOf">Names a row's area or border. It gives null if that is not in the register.</param>
    /// <param name="types">The types of area, with the best first.</param>
    private static Func<Sheet, PassOverCause?> BestType(
        TableReading reading,
        Func<Sheet, string?> placeOf,
        PassOverCause repeated,
        params string[] types
    )
    {
        Dictionary<string, (string? Place, int Rank)> known = [];
        reading.ReadAhead(row => Look(row));
        var best = known
            .Values.Where(row => row.Place is not null)
            .GroupBy(row => row.Place!)
            .ToDictionary(same => same.Key, same => same.Min(row => row.Rank));
        return row =>
            Look(row) is not ({ } place, var rank) ? PassOverCause.AreaNotInRegister
            : rank > best[place] ? repeated
            : null;

        (string? Place, int Rank) Look(Sheet row)
        {
            var key = $"{row["area"].Span}\t{row["from"].Span}\t{row["to"].Span}\t{row["type"].Span}";
            return known.TryGetValue(key, out var found)
                ? found
                : known[key] = (
                    placeOf(row),
                    types.TakeWhile(type => !row["type"].Span.Contains(type, StringComparison.Ordinal)).Count()
                );
        }
    }
}
