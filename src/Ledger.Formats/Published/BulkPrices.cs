using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>Reads a bulk file of day-ahead or imbalance prices.</summary>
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
            throw new DeclinedException(new NationalPricesOnly());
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
                (null, _) => sheet.Intake.PassOver(PassOverCause.AreaNotInRegister),
                (_, false) => sheet.Intake.PassOver(PassOverCause.AreaRepeated),
                _ when !contract.IsBlank && Bare(contract.Code()) is not ("dayahead" or "a01" or "daily") =>
                    sheet.Intake.PassOver(PassOverCause.NotDayAhead),
                _ when !sequence.IsBlank && sequence.Span is not "1" => sheet.Intake.PassOver(
                    PassOverCause.OtherAuction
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
