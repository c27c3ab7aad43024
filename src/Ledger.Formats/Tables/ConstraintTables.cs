using Ledger.Domain.Rules.SystemConstraints;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class SystemConstraintsTable()
    : Table(
        "system constraints",
        ["product", "area", "start", "end", "provider_payments_eur", "unconstrained_price"],
        []
    )
{
    public static readonly Product[] Products = [Product.Rr, Product.MfrrScheduled, Product.MfrrDirect];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (payments, prices) = (Of(SeriesKind.ProviderPayments), Of(SeriesKind.UnconstrainedPrice));
        return () =>
            payments.AddTotal(sheet["provider_payments_eur"], Bounds.Payment, Reading.Spread)
            | prices.Add(sheet["unconstrained_price"], Bounds.Price);

        SeriesColumn Of(SeriesKind kind) =>
            sheet.Series(["product", "area"], () => new(kind, sheet["product"].OneOf(Products), sheet["area"].Area()));
    }
}

internal sealed class ConstraintRequestsTable()
    : Table("constraint requests", ["product", "start", "end", "requested_by"], ["share"])
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        var share = sheet["share"];
        var requests = sheet.Series(["product", "requested_by"], () =>
            new(
                SeriesKind.ConstraintRequest,
                sheet["product"].OneOf(SystemConstraintsTable.Products),
                Party: sheet["requested_by"].Party()
            )
        );
        return () =>
            requests.Add(
                share.IsVoid ? Reading.Void
                : share.IsEmpty ? Reading.Of(0, label: ConstraintSettlement.EqualShare)
                : Exactly(share.Share())
            );
    }

    public static Reading Exactly(Fraction share)
    {
        var (numerator, denominator) = share.LowestTerms();
        return Reading.Of((long)numerator, (long)denominator);
    }
}
