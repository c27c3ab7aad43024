namespace Ledger.Domain.Core.Values;

/// <summary>Whole euro cents. A positive amount is paid to the party (Asynchronous, Art. 2(3)).</summary>
public readonly record struct Money(long Cents)
{
    public static Money Zero => default;

    public bool IsZero => Cents == 0;

    public decimal Eur => Cents * 0.01m;

    public Fraction Exact => new(Cents, 100);

    /// <summary>Rounds to cents, half away from zero.</summary>
    public static Money Round(Fraction eur) => new((long)eur.Round(100));

    public static Money operator +(Money a, Money b) => new(a.Cents + b.Cents);

    public static Money operator -(Money a, Money b) => new(a.Cents - b.Cents);

    public static Money operator -(Money a) => new(-a.Cents);

    public override string ToString() => Eur.ToString("0.00");
}
