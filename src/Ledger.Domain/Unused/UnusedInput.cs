namespace Ledger.Domain.Unused;

/// <summary>Something that is in force on a day, and that neither reaches an amount nor serves a check.</summary>
/// <param name="Kind">It names things like this in the plural, such as <c>prices</c>.</param>
/// <param name="Name">It tells this one from the others of its kind.</param>
/// <param name="Reason">It is the likely reason, in words that follow "because".</param>
/// <param name="Times">It is unused during these parts of its day.</param>
/// <param name="IsPart">It is true for a series that is used at other times of the day.</param>
public sealed record UnusedInput(
    string Kind,
    string Name,
    string Reason,
    IReadOnlyList<DayInterval> Times,
    bool IsPart = false
);

/// <summary>The account of one day's inputs.</summary>
/// <param name="Values">These are the unused parts of series, and the unused rows of timed tables.</param>
/// <param name="Reference">These rows of reference data are unused on this day.</param>
/// <param name="UsedReference">These are the names of the rows that are used.</param>
public sealed record DayAccount(
    MarketDay Day,
    IReadOnlyList<UnusedInput> Values,
    IReadOnlyList<UnusedInput> Reference,
    IReadOnlyList<string> UsedReference
);
