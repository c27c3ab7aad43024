using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Entsoe;

/// <summary>Records what one document says was selected of bids.</summary>
internal sealed class Selections(Fields head, bool isDirect)
{
    private const string Created = "createdDateTime";

    private Instant? _orderedAt;

    public bool IsDirect => isDirect;

    /// <summary>The documents have no element for the time of a direct activation, so it is that of the order itself.</summary>
    public Instant OrderedAt =>
        _orderedAt ??= Instant.FromUnixTimeSeconds(
            TimeReader.ForXml().Read(head.Required(Created), isEnd: false, Created).Earlier
        );

    /// <returns>Whether a selection was recorded. A direct activation of nothing is none.</returns>
    public bool Add(Intake intake, string bid, Point point, long mwMicros)
    {
        if (isDirect && mwMicros == 0)
            return false;

        var interval = point.Interval;
        Instant? activation = isDirect ? OrderedAt : null;
        if (activation is { } time)
        {
            if (time < interval.Start - Duration.FromHours(1) || time > interval.End)
                throw new FaultException(new OrderFarFromDelivery(time), Created);
            if (head["revisionNumber"] is null or "1" && head["order_MarketDocument.revisionNumber"] is null or "1")
                intake.Notice(new ActivationTimeAssumed(time, IsRevised: false));
            else
                intake.Remarks.Warn(intake.Document.Name, new ActivationTimeAssumed(time, IsRevised: true));
        }

        var cells = Cells.Of(
            ("id", bid),
            ("start", interval.Start.Iso()),
            ("end", interval.End.Iso()),
            ("mw", Micros.Text(mwMicros)),
            ("activated_at", activation?.Iso())
        );
        intake.AddFact(
            TableCatalog.FactsNamed(FactTables.Selections),
            point.Fields.Line,
            new(Selection.KeyOf(bid, interval.Start, activation), DayRange.All, cells)
        );
        return true;
    }
}
