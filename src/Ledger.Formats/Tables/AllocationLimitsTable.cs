using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Limits the cross-zonal capacity that may be allocated to reserves.</summary>
internal sealed class AllocationLimitsTable()
    : OwnTable(
        "allocation limits",
        required: [new("from", "FR"), new("to", "BE"), Start, End, new("fallback_mw", "600")],
        optional: [new("available_mw"), new("max_share"), new("exchange_limit_mw")]
    )
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        var powers = sheet.Values(
            ["from", "to"],
            Key,
            new ValueColumn("fallback_mw", SeriesKind.FallbackCapacity, Bounds.PositivePower),
            new ValueColumn("available_mw", SeriesKind.AvailableCapacity, Bounds.PositivePower),
            new ValueColumn("exchange_limit_mw", SeriesKind.ExchangeLimit, Bounds.PositivePower)
        );
        var (shares, share) = (sheet.Series(["from", "to"], Key), sheet["max_share"]);
        return () =>
            powers()
            | (
                !share.IsEmpty
                && shares.Add(share.IsVoid ? Reading.Void : ConstraintRequestsTable.Exactly(share.Share()))
            );

        SeriesKey Key() => new(SeriesKind.MaxShare, Route: sheet.Route());
    }
}
