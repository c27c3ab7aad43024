using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>Reads a bulk file of physical flows or total schedules.</summary>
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
                (null, _) => sheet.Intake.PassOver(PassOverCause.AreaNotInRegister),
                (_, false) => sheet.Intake.PassOver(PassOverCause.BorderRepeated),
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
