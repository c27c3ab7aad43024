using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class PricesTable()
    : Table("prices", ["product", "area", "start", "end", "price"], ["direction", "currency"])
{
    private static readonly Product[] Products =
    [
        Product.Rr,
        Product.MfrrScheduled,
        Product.MfrrDirect,
        Product.MfrrDirectNext,
        Product.Afrr,
        Product.NettingValue,
        Product.DayAhead,
        Product.Imbalance,
        Product.Regulating,
        Product.Fcp,
    ];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (price, currency) = (sheet["price"], sheet["currency"]);
        var prices = sheet.Series(["product", "area", "direction"], () =>
            SeriesKey.Price(
                sheet["product"].OneOf(Products),
                sheet["area"].Area(),
                sheet["direction"].Optional(cell => cell.Direction())
            )
        );
        return () =>
            prices.Add(
                price,
                Bounds.Price,
                currency.Span is "" or "EUR" || currency.Currency() == "EUR" ? null : currency.Currency()
            );
    }
}

internal sealed class NettedVolumesTable()
    : Table("netted volumes", ["area", "start", "end", "import_mwh", "export_mwh"], [])
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (imports, exports) = (
            Volumes(SeriesKind.NettedImport, sheet["import_mwh"]),
            Volumes(SeriesKind.NettedExport, sheet["export_mwh"])
        );
        return () => imports() | exports();

        Func<bool> Volumes(SeriesKind kind, Cell mwh)
        {
            var series = sheet.Series(["area"], () => new(kind, Area: sheet["area"].Area()));
            return () =>
                series.AddTotal(mwh, Bounds.PositiveEnergy, (micros, seconds) =>
                    Bounds.PowerOf(micros, seconds, mwh.Column)
                );
        }
    }
}

internal sealed class FrequencyResponseTable()
    : Table("frequency response", ["provider", "receiver", "start", "end", "mw_per_hz", "frequency_hz"], [])
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["provider", "receiver"],
            () => new(SeriesKind.Response, Route: sheet.Route("provider", "receiver")),
            ("mw_per_hz", SeriesKind.Response, Bounds.Response),
            ("frequency_hz", SeriesKind.Frequency, Bounds.Frequency)
        );
}

internal sealed class DemandsTable()
    : Table("demands", ["area", "start", "end", "demand_mw"], ["product", "price", "id"])
{
    private static readonly Product[] Products = [Product.Afrr, Product.Mfrr, .. SystemConstraintsTable.Products];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (demands, prices, mw, price) = (
            Of(SeriesKind.Demand),
            Of(SeriesKind.DemandPrice),
            sheet["demand_mw"],
            sheet["price"]
        );
        return () => demands.Add(mw, Bounds.Power) | prices.Add(price, Bounds.Price);

        SeriesColumn Of(SeriesKind kind) =>
            sheet.Series(["product", "area", "id"], () =>
                new(kind, ProductOfRow(), sheet["area"].Area(), Name: sheet["id"].OptionalText(cell => cell.Code()))
            );

        // Demands for mFRR are for scheduled activation unless they say otherwise.
        Product ProductOfRow() =>
            (sheet["product"].Optional(cell => cell.OneOf(Products)) ?? Product.Afrr) is var product
            && product == Product.Mfrr
                ? Product.MfrrScheduled
                : product;
    }
}

internal sealed class UncongestedAreasTable()
    : Table("uncongested areas", ["product", "group", "area", "start", "end"], [])
{
    private static readonly Product[] Products =
    [
        Product.Rr,
        Product.Mfrr,
        Product.MfrrScheduled,
        Product.MfrrDirect,
        Product.Afrr,
    ];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var group = sheet["group"];
        var groups = sheet.Series(["product", "area"], () =>
            new(SeriesKind.UncongestedArea, sheet["product"].OneOf(Products), sheet["area"].Area())
        );
        return () =>
            !group.IsEmpty
            && groups.Add(group.IsVoid ? Reading.Void : Reading.Of(0, label: group.Code().ToUpperInvariant()));
    }
}
