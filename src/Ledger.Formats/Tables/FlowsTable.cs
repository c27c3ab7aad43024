using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the power or energy that crosses a border, for each product.</summary>
internal sealed class FlowsTable()
    : OwnTable(
        "flows",
        required:
        [
            new("product", "mfrr-sa"),
            new("from", "FR"),
            new("to", "BE"),
            Start,
            End,
            new("mw", "100", Alternative: "mwh"),
        ],
        optional: [new("mw_received")]
    )
{
    public static readonly Product[] Products =
    [
        Product.Rr,
        Product.MfrrScheduled,
        Product.Afrr,
        Product.Netting,
        Product.Metered,
        Product.Scheduled,
        Product.Bilateral,
    ];

    /// <summary>Reads the millionths of a MW that arrive, if the cell says. <c>void</c> erases the losses.</summary>
    public static long? Received(Cell received, long sentMicros) =>
        received.IsEmpty ? null
        : received.IsVoid ? sentMicros
        : received.Micros(Bounds.Power);

    public static Reading WithLosses(Reading sent, long? receivedMicros)
    {
        if (receivedMicros is not { } micros)
            return sent;
        var received = Math.BigMul(micros, sent.Denominator / Micros.One);
        if (Int128.Sign(received) * Math.Sign(sent.Numerator) < 0)
            throw new FaultException(new ReceivedAgainstSent(), "mw_received");
        if (Int128.Abs(received) > Math.Abs(sent.Numerator))
            throw new FaultException(new ReceivedExceedsSent(), "mw_received");
        return sent.WithReceived((long)received);
    }

    internal override bool TakesBareValues => true;

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (mw, mwh, received) = (sheet["mw"], sheet["mwh"], sheet["mw_received"]);
        var flows = sheet.Series(["product", "from", "to"], () =>
            SeriesKey.Flow(sheet["product"].OneOf(Products), sheet.Route())
        );
        return () =>
        {
            if (!mwh.IsEmpty)
                return ReadEnergy();
            if (received.IsEmpty || mw.IsVoid)
                return flows.Add(mw, Bounds.Power);
            if (mw.IsEmpty)
                throw mw.Fault(new NotGiven(NeededPart.SentPower));

            var sent = mw.Micros(Bounds.Power);
            return flows.Add(WithLosses(new(sent), Received(received, sent)));
        };

        bool ReadEnergy()
        {
            var power = mw.Optional(cell => cell.IsVoid ? 0 : cell.Micros(Bounds.Power));
            var (isLossless, arriving) = (received.IsVoid, received.IsVoid ? null : Received(received, 0));
            return flows.AddTotal(mwh, Bounds.Energy, (micros, seconds) =>
            {
                var sent = Bounds.PowerOf(micros, seconds, mwh.Column);
                if (power is { } given && new Fraction(given, Micros.One) != sent.Value)
                    throw mwh.Fault(new PowerAndEnergyDisagree());
                return isLossless ? sent.WithReceived(sent.Numerator) : WithLosses(sent, arriving);
            });
        }
    }
}
