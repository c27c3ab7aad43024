using Ledger.Domain.Rules.SystemConstraints;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Says who asked for activations for system constraints, and with which share.</summary>
internal sealed class ConstraintRequestsTable()
    : OwnTable(
        "constraint requests",
        required: [new("product", "mfrr-sa"), Start, End, new("requested_by", "RTE")],
        optional: [new("share", "1")]
    )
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
