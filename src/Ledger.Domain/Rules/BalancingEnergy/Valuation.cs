using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>A flow in one direction, with the prices on its two sides.</summary>
/// <param name="Activation">The flow stands for this part of a direct activation, if it is not a recorded flow.</param>
public sealed record Leg(OneWayFlow Flow, Curve ExporterPrice, Curve ImporterPrice, ActivationPart? Activation = null);

/// <summary>Volume × price on both sides of a border, summed exactly over slices.</summary>
/// <param name="LossesEur">The energy that did not arrive is worth this at the importer's price.</param>
/// <param name="NegativeEur">This is the income of the slices in which it is negative.</param>
/// <param name="NonIntuitiveEur">
/// This is the income of those among them in which it would be negative without losses too.
/// </param>
public readonly record struct Valuation(
    Fraction SentMwh,
    Fraction ReceivedMwh,
    Fraction ExporterEur,
    Fraction ImporterEur,
    Fraction LossesEur,
    Fraction NegativeEur,
    Fraction NonIntuitiveEur
)
{
    /// <summary>Gets what the importer pays, less what the exporter receives (Settlement, Art. 6(2)).</summary>
    public Fraction IncomeEur => ImporterEur - ExporterEur;

    /// <summary>Tells whether the income as a whole is negative, and would be so without losses too.</summary>
    public bool IsNonIntuitive => IncomeEur.Sign < 0 && (IncomeEur + LossesEur).Sign < 0;

    public static Valuation operator +(Valuation a, Valuation b) =>
        new(
            a.SentMwh + b.SentMwh,
            a.ReceivedMwh + b.ReceivedMwh,
            a.ExporterEur + b.ExporterEur,
            a.ImporterEur + b.ImporterEur,
            a.LossesEur + b.LossesEur,
            a.NegativeEur + b.NegativeEur,
            a.NonIntuitiveEur + b.NonIntuitiveEur
        );

    /// <summary>
    /// Values one slice. This is the rule; <see cref="SliceSum"/> is the same arithmetic in integers.
    /// </summary>
    public static Valuation OfSlice(DayInterval slice, Reading flow, Reading exporterPrice, Reading importerPrice)
    {
        var (sent, received) = (flow.Value * slice.Hours, flow.Received * slice.Hours);
        var value = new Valuation(
            sent,
            received,
            sent * exporterPrice.Value,
            received * importerPrice.Value,
            (sent - received) * importerPrice.Value,
            0,
            0
        );
        return value with
        {
            NegativeEur = Fraction.Min(value.IncomeEur, 0),
            NonIntuitiveEur = value.IsNonIntuitive ? value.IncomeEur : 0,
        };
    }
}
