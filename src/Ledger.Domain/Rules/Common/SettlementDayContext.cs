using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>One day as the rules see it, and where they note what they miss. For one thread.</summary>
public sealed class SettlementDayContext
{
    private readonly Dictionary<Area, Party?> _tsos = [];

    public SettlementDayContext(DayInputs inputs, ParameterDefaults defaults, RuleSet? rules)
    {
        Inputs = inputs;
        Register = new(inputs.Reference, Day.Date, defaults);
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

    /// <summary>Who settles an area's volume. Without a TSO, that is a gap.</summary>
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
        foreach (
            var (interval, reading) in series.IsPlain ? [] : series.Within(period).Where(step => step.Reading.IsDoubt)
        )
            Gaps.Add(reading.Label!, interval);
        return series;
    }

    /// <summary>The time-weighted mean of a curve. Wherever it has no value, that is a gap.</summary>
    public Fraction MeanOf(Curve curve, DayInterval period)
    {
        foreach (var hole in curve.Values.Holes(period))
            Gaps.Add(curve.Missing, hole);
        return Undoubted(curve.Values, period).Integral(period) / period.Hours;
    }

    /// <summary>The result of <paramref name="work"/>, or nothing if it met a gap: a missing value is never zero.</summary>
    public T? UnlessGap<T>(Func<T?> work)
        where T : class
    {
        var before = Gaps.Count;
        var result = work();
        return Gaps.Count == before ? result : null;
    }
}
