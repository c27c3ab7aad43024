using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>
/// Gives what a TSO paid its providers, and the price that would have held without system constraints.
/// </summary>
internal sealed class SystemConstraintsTable()
    : OwnTable(
        "system constraints",
        required:
        [
            new("product", "mfrr-sa"),
            new("area", "FR"),
            Start,
            End,
            new("provider_payments_eur", "2450"),
            new("unconstrained_price", "96"),
        ],
        optional: []
    )
{
    public static readonly Product[] Products = [Product.Rr, Product.MfrrScheduled, Product.MfrrDirect];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (payments, prices) = (SeriesOf(SeriesKind.ProviderPayments), SeriesOf(SeriesKind.UnconstrainedPrice));
        return () =>
            payments.AddTotal(sheet["provider_payments_eur"], Bounds.Payment, Reading.Spread)
            | prices.Add(sheet["unconstrained_price"], Bounds.Price);

        SeriesColumn SeriesOf(SeriesKind kind) =>
            sheet.Series(["product", "area"], () => new(kind, sheet["product"].OneOf(Products), sheet["area"].Area()));
    }
}
