using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class FlowsTable()
    : Table("flows", ["product", "from", "to", "start", "end", "mw|mwh"], ["mw_received"])
{
    private static readonly Product[] Products =
    [
        Product.Rr,
        Product.MfrrScheduled,
        Product.Afrr,
        Product.Netting,
        Product.Metered,
        Product.Scheduled,
        Product.Bilateral,
    ];

    /// <summary>The millionths of a MW that arrive, if the cell says. <c>void</c> erases the losses.</summary>
    public static long? Received(Cell received, long sentMicros) =>
        received.IsEmpty ? null
        : received.IsVoid ? sentMicros
        : received.Micros(Bounds.Power);

    public static Reading WithLosses(Reading sent, long? receivedMicros)
    {
        if (receivedMicros is not { } micros)
            return sent;
        var received = Math.BigMul(micros, sent.Denominator / Micros.One);
        return Int128.Sign(received) * Math.Sign(sent.Numerator) < 0
                ? throw new FaultException("what is received must have the sign of what is sent", "mw_received")
            : Int128.Abs(received) > Math.Abs(sent.Numerator)
                ? throw new FaultException(
                    "more is received than is sent. mw is what the exporter sent, whichever way the flow runs",
                    "mw_received"
                )
            : sent.WithReceived((long)received);
    }

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (mw, mwh, received) = (sheet["mw"], sheet["mwh"], sheet["mw_received"]);
        var flows = sheet.Series(["product", "from", "to"], () =>
            SeriesKey.Flow(sheet["product"].OneOf(Products), sheet.Route())
        );
        return () =>
            !mwh.IsEmpty ? ReadEnergy()
            : received.IsEmpty || mw.IsVoid ? flows.Add(mw, Bounds.Power)
            : mw.IsEmpty ? throw mw.Fault("mw_received is given without what was sent")
            : ReadLossy(mw.Micros(Bounds.Power));

        bool ReadLossy(long sent) => flows.Add(WithLosses(new(sent), Received(received, sent)));

        bool ReadEnergy()
        {
            var power = mw.Optional(cell => cell.IsVoid ? 0 : cell.Micros(Bounds.Power));
            var (isLossless, arriving) = (received.IsVoid, received.IsVoid ? null : Received(received, 0));
            return flows.AddTotal(mwh, Bounds.Energy, (micros, seconds) =>
            {
                var sent = Bounds.PowerOf(micros, seconds, mwh.Column);
                if (power is { } given && new Fraction(given, Micros.One) != sent.Value)
                    throw mwh.Fault("mw and mwh are both given, and do not agree");
                return isLossless ? sent.WithReceived(sent.Numerator) : WithLosses(sent, arriving);
            });
        }
    }
}
