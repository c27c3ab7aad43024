namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// An area's netted import I and export E, and what they are worth at its values U and D of avoided upward and downward
/// aFRR. Amounts are MW·s × EUR/MWh, which is 1/3,600 of a euro. That keeps all four exact.
/// </summary>
/// <param name="ImportValue">It is I·U.</param>
/// <param name="ExportValue">It is E·D.</param>
public readonly record struct Netted(
    decimal ImportMwSeconds,
    decimal ExportMwSeconds,
    decimal ImportValue,
    decimal ExportValue
)
{
    // Energy that is spread over an odd interval leaves a residue far below this, and no input is as fine.
    private const decimal ResidueMwSeconds = 1e-13m;

    // Decimal division errs from about the 20th decimal of a euro. Cutting above that restores exact zeros and ties.
    private const int ExactDecimals = 16;

    public decimal VolumeMwSeconds => ImportMwSeconds + ExportMwSeconds;

    public decimal NetImportMwSeconds =>
        ImportMwSeconds - ExportMwSeconds is var net && Math.Abs(net) > ResidueMwSeconds ? net : 0;

    /// <summary>Art. 8(6)(a): the area would have paid this for aFRR without netting.</summary>
    public decimal OpportunityCost => ImportValue - ExportValue;

    public static Netted operator +(Netted a, Netted b) =>
        new(
            a.ImportMwSeconds + b.ImportMwSeconds,
            a.ExportMwSeconds + b.ExportMwSeconds,
            a.ImportValue + b.ImportValue,
            a.ExportValue + b.ExportValue
        );

    /// <summary>Turns a volume in these units into MWh.</summary>
    public static Fraction InMwh(decimal mwSeconds) =>
        Fraction.From(decimal.Round(mwSeconds / MarketTime.HourSeconds, ExactDecimals));

    /// <summary>Turns an amount in these units into euros.</summary>
    public static Fraction InEur(decimal amount) => InMwh(amount);
}
