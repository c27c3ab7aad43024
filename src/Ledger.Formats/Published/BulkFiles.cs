using Ledger.Domain.Rules.Reserves;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Published;

/// <summary>A bulk file of the Transparency Platform: all Europe, in UTC, with a border or area under each type that it has.</summary>
internal abstract class BulkFile(string name, string[] required, params string[] optional)
    : PublishedTable(name, ["DateTime(UTC)|DateTime", "ResolutionCode", .. required], optional)
{
    protected const string OtherAreas = "of areas that are not in the register";

    protected static Func<(Moment, Moment)> TimeIn(Sheet sheet)
    {
        var (start, resolution, times) = (
            sheet.Either("DateTime(UTC)", "DateTime"),
            sheet["ResolutionCode"],
            TimeReader.Published(null)
        );
        return () =>
        {
            var at = times.Read(start.Span, isEnd: false, start.Column);
            return Lasting(
                at,
                Resolution.Parse(resolution.Code(), resolution.Column).After(at.Earlier, 1) - at.Earlier
            );
        };
    }

    /// <summary>Tells whether a row has the best type of area that the file has for its place. Types are never added up.</summary>
    /// <param name="placeOf">From the row's codes. None if it is of no use.</param>
    /// <param name="types">The best first.</param>
    protected static Func<(T? Place, bool IsBest)> BestOf<T>(
        Sheet sheet,
        Cell[] codes,
        Cell type,
        Func<string[], T?> placeOf,
        params string[] types
    )
        where T : struct
    {
        Dictionary<string, (T? Place, int Rank)> known = [];
        using (var rows = sheet.ReadAhead())
        {
            while (rows.MoveNext())
                Look(rows);
        }
        var best = known
            .Values.Where(row => row.Place is not null)
            .GroupBy(row => BorderOf(row.Place!.Value))
            .ToDictionary(same => same.Key, same => same.Min(row => row.Rank));
        return () =>
            Look(sheet.Rows) is ({ } place, var rank)
                ? (place, rank == best.GetValueOrDefault(BorderOf(place), rank))
                : (null, false);

        static object BorderOf(T place) => place is Route route ? route.Border : place;

        (T?, int) Look(IRows rows)
        {
            string[] cells =
            [
                .. codes
                    .Append(type)
                    .Select(cell => cell.Index >= 0 && cell.Index < rows.Count ? rows[cell.Index].ToString() : ""),
            ];
            var key = string.Join('\t', cells);
            return known.TryGetValue(key, out var found)
                ? found
                : known[key] = (placeOf(cells), types.TakeWhile(name => !cells[^1].Contains(name)).Count());
        }
    }
}

internal sealed class BulkFlows()
    : BulkFile(
        "a bulk file of flows of the Transparency Platform",
        ["OutAreaCode", "InAreaCode", "Flow[MW]|FlowValue|TotalCapacity[MW]"],
        "OutAreaTypeCode"
    )
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (names, time, value) = (
            sheet.Intake.Names,
            TimeIn(sheet),
            sheet.Either("Flow[MW]", "FlowValue", "TotalCapacity[MW]")
        );
        var product = value.Column == "TotalCapacity[MW]" ? Product.Scheduled : Product.Metered;
        var routes = BestOf(
            sheet,
            [sheet["OutAreaCode"], sheet["InAreaCode"]],
            sheet["OutAreaTypeCode"],
            RouteOf,
            "CTA",
            "BZN"
        );
        return () =>
            routes() switch
            {
                (null, _) => sheet.Intake.PassOver(OtherAreas),
                (_, false) => sheet.Intake.PassOver("that give a border again under another type of area"),
                ({ } route, _) => Add(sheet, SeriesKey.Flow(product, route), time(), value),
            };

        Route? RouteOf(string[] codes) =>
            (names.FindPublished(codes[0]), names.FindPublished(codes[1])) is ({ } from, { } to)
            && names.Landed(new(from, to)) is var route
            && route.From != route.To
            && !names.IsZone(route.From)
            && !names.IsZone(route.To)
                ? route
                : null;
    }
}

internal sealed class BulkPrices()
    : BulkFile(
        "a bulk file of prices of the Transparency Platform",
        [
            "AreaCode",
            "Currency",
            "Price[Currency/MWh]|Price|PositiveImbalancePrice[Currency/MWh]|PositiveImbalancePrice",
        ],
        "NegativeImbalancePrice[Currency/MWh]",
        "NegativeImbalancePrice",
        "AreaTypeCode",
        "ContractType",
        "Sequence",
        "ReserveType",
        "Direction"
    )
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        if (sheet.Either("ReserveType", "Direction").Index >= 0)
            throw new DeclinedException(
                "this is a bulk file of national prices for reserves or balancing energy, which are not cross-border marginal prices"
            );
        var (time, contract, sequence) = (TimeIn(sheet), sheet["ContractType"], sheet["Sequence"]);
        var dayAhead = sheet.Either("Price[Currency/MWh]", "Price");
        var (surplus, deficit) = (
            sheet.Either("PositiveImbalancePrice[Currency/MWh]", "PositiveImbalancePrice"),
            sheet.Either("NegativeImbalancePrice[Currency/MWh]", "NegativeImbalancePrice")
        );
        var areas = BestOf(
            sheet,
            [sheet["AreaCode"]],
            sheet["AreaTypeCode"],
            codes => sheet.Intake.Names.FindPublished(codes[0]),
            "IPA",
            "BZN",
            "MBA",
            "SCA",
            "CTA"
        );
        return () =>
            areas() switch
            {
                (null, _) => sheet.Intake.PassOver(OtherAreas),
                (_, false) => sheet.Intake.PassOver("that give an area again under another type"),
                _ when !contract.IsBlank && Bare(contract.Code()) is not ("dayahead" or "a01" or "daily") =>
                    sheet.Intake.PassOver("of another market than day-ahead"),
                _ when !sequence.IsBlank && sequence.Span is not "1" => sheet.Intake.PassOver(
                    "of another auction than sequence 1, the coupled market"
                ),
                ({ } area, _) => Price(Product.DayAhead, area, null, dayAhead)
                    | Price(Product.Imbalance, area, Direction.Down, surplus)
                    | Price(Product.Imbalance, area, Direction.Up, deficit),
            };

        bool Price(Product product, Area area, Direction? direction, Cell value) =>
            !value.IsBlank
            && Add(sheet, SeriesKey.Price(product, area, direction), time(), value, sheet["Currency"].Currency());
    }
}
