using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>One day as the rules see it, and where they note what they miss. Only one thread may use it.</summary>
public sealed class SettlementDayContext
{
    private readonly Dictionary<Area, Party?> _tsos = [];

    public SettlementDayContext(DayInputs inputs, RuleTerms terms, RuleSet? rules)
    {
        Inputs = inputs;
        Register = new(inputs.Reference.Facts, Day.Date, terms);
        Rules = rules ?? Register.Rules;
        Gaps = new(Day);
        Notices = new(Day);
        Prices = new(inputs, Register);
        Flows = new(inputs, Notices);
    }

    public DayInputs Inputs { get; }

    public MarketDay Day => Inputs.Day;

    public DayRegister Register { get; }

    public RuleSet Rules { get; }

    public PriceBook Prices { get; }

    public FlowBook Flows { get; }

    public Findings Gaps { get; }

    public Findings Notices { get; }

    /// <summary>Gets or sets the place where the rules note what they read. It is null unless someone asks for that.</summary>
    public DayUsage? Usage { get; set; }

    /// <inheritdoc cref="DayRegister.Applies"/>
    public bool Applies(RuleChange change) => Register.Applies(change);

    /// <summary>Gives the TSO that settles an area's volume. If there is none, it notes a gap.</summary>
    public Party? TsoOf(Area area, DayInterval period)
    {
        if (!_tsos.TryGetValue(area, out var tso))
            _tsos[area] = tso = Register.TsoOf(area);
        if (tso is null)
            Gaps.Add($"{area} has no TSO", period);
        return tso;
    }

    /// <summary>Notes a gap wherever <paramref name="series"/> is in doubt during <paramref name="period"/>.</summary>
    public Series Undoubted(Series series, DayInterval period)
    {
        if (series.IsPlain)
            return series;
        foreach (var (interval, reading) in series.Within(period).Where(step => step.Reading.IsDoubt))
            Gaps.Add(reading.Label!, interval);
        return series;
    }

    /// <summary>Gives the time-weighted mean of a curve. Wherever it has no value, that is a gap.</summary>
    public Fraction MeanOf(Curve curve, DayInterval period)
    {
        foreach (var hole in curve.Values.Holes(period))
            Gaps.Add(curve.Missing, hole);
        return Undoubted(curve.Values, period).Integral(period) / period.Hours;
    }

    /// <summary>
    /// Gives the result of <paramref name="calculate"/>, or null if that met a gap. A missing value is never zero.
    /// </summary>
    public T? UnlessGap<T>(Func<T?> calculate)
        where T : class
    {
        var before = Gaps.Count;
        var result = calculate();
        return Gaps.Count == before ? result : null;
    }
}
