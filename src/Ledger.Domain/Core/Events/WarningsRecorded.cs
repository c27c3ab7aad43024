namespace Ledger.Domain.Core.Events;

/// <summary>Closes the commit of an import that had warnings. It changes no amount.</summary>
public sealed record WarningsRecorded(IReadOnlyList<RecordedWarning> Warnings) : LedgerEvent
{
    /// <summary>Gets the range around the days of all warnings.</summary>
    public DayRange? Days => DayRange.Around(Warnings.Select(warning => warning.Scope.Days));
}

/// <param name="Code">It is the code of the warning's cause.</param>
/// <param name="Text">It is the sentence that the user saw. Later programs may word the same cause differently.</param>
public sealed record RecordedWarning(
    string Code,
    string? File,
    int? Row,
    string? Column,
    WarningScope Scope,
    string Text
);

/// <summary>Says which days a warning concerns and, where it names one value, how to find that value again.</summary>
public sealed record WarningScope(DayRange Days)
{
    /// <summary>Gets the <see cref="SeriesKey.Canonical"/> name of the series that has the value.</summary>
    public string? Series { get; init; }

    /// <summary>Gets the time at which the series has the value.</summary>
    public Instant? At { get; init; }

    /// <summary>Gets the table of the fact that has the value.</summary>
    public string? Table { get; init; }

    /// <summary>Gets the key of that fact.</summary>
    public string? Key { get; init; }

    public static WarningScope Of(DayRange days, SeriesKey series, Instant at) =>
        new(days) { Series = series.Canonical, At = at };

    public static WarningScope Of(DayRange days, string table, string key) => new(days) { Table = table, Key = key };
}
