namespace Ledger.Domain.Inputs;

/// <summary>
/// The value that each parameter has on a day for which none is on record. A run records the values that it used.
/// </summary>
public sealed class ParameterDefaults
{
    private readonly Dictionary<string, Func<LocalDate, string>> _values;

    private ParameterDefaults(Dictionary<string, Func<LocalDate, string>> values) => _values = values;

    public static ParameterDefaults None { get; } = new([]);

    /// <param name="value">It is spelled as the table of parameters stores it.</param>
    public ParameterDefaults With(string parameter, string value) => With(parameter, _ => value);

    public ParameterDefaults With(string parameter, Func<LocalDate, string> valueOn) =>
        new(new(_values) { [parameter] = valueOn });

    public string? On(LocalDate day, string parameter) => _values.GetValueOrDefault(parameter)?.Invoke(day);
}
