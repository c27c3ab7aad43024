namespace Ledger.Domain.Core.Values;

/// <summary>
/// Whole joules, which hold any six-decimal MW value over whole seconds exactly. Positive is an export.
/// </summary>
public readonly record struct Energy(long Joules)
{
    public const long JoulesPerMwh = 3_600_000_000;

    public decimal Mwh => (decimal)Joules / JoulesPerMwh;

    public static Energy Round(Fraction mwh) => new((long)mwh.Round(JoulesPerMwh));

    public static Energy operator +(Energy a, Energy b) => new(a.Joules + b.Joules);
}
