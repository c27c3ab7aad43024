using System.Collections.Concurrent;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Days;

/// <summary>Tells which corrections bear on each day of a period. It is safe for several threads.</summary>
public sealed class CorrectionHistory
{
    private readonly Snapshot _now;
    private readonly List<InputChange> _corrections;
    private readonly ConcurrentDictionary<long, Snapshot> _earlier = [];

    private CorrectionHistory(Snapshot now, List<InputChange> corrections) => (_now, _corrections) = (now, corrections);

    public static async Task<CorrectionHistory> OfAsync(Snapshot now, DayRange period) =>
        new(now, await InputChange.ReadAsync(now, now.Everything with { Days = period }));

    public async Task<DayHistory> OfDayAsync(LocalDate day)
    {
        var runs = await _now.ReadAsync<DaySettled>(_now.Everything with { Days = DayRange.Of(day) });
        var questions = runs.SelectMany(run => run.Event.Basis.Reference.Keys).ToHashSet();
        var ownCommits = (await _now.HeadersAsync(_now.DayInputs with { Days = DayRange.Of(day) }))
            .Select(header => header.CommitEnd)
            .ToHashSet();
        return new(
            day,
            _corrections.FindAll(correction => ChangesInputs(correction) || ChangesTerms(correction, day, questions)),
            runs.ConvertAll(run => run.Event),
            At
        );

        bool ChangesInputs(InputChange correction) =>
            correction.Recorded.Event is ImportWithdrawn withdrawal
                ? ownCommits.Contains(withdrawal.Through)
                : ownCommits.Contains(correction.End)
                    && correction.Recorded.Event is not ImportRecorded { Added: 0, Changed: 0 };
    }

    /// <param name="questions">The day's runs asked these of the reference data.</param>
    private bool ChangesTerms(InputChange correction, LocalDate day, HashSet<string> questions)
    {
        if (correction.Recorded.Header.Days != DayRange.All)
            return false;

        var (before, after) = (At(correction.Position - 1), At(correction.End));
        if (before.RulesOn(day).Number != after.RulesOn(day).Number)
            return true;
        var (old, current) = (before.RegisterOn(day), after.RegisterOn(day));
        return questions.Any(question => old.Answer(question) != current.Answer(question));
    }

    private Snapshot At(long position) => _earlier.GetOrAdd(position, _now.Earlier);
}

/// <summary>A day's entries at some moment. Those with gaps are left out.</summary>
public sealed record DayEntries(MarketDay Day, IReadOnlyList<Entry> Entries, bool HasGaps);

/// <summary>The corrections that bear on one day, and its entries before and after each.</summary>
/// <param name="runs">These are all runs of the day, oldest first.</param>
public sealed class DayHistory(
    LocalDate day,
    IReadOnlyList<InputChange> corrections,
    IReadOnlyList<DaySettled> runs,
    Func<long, Snapshot> snapshotAt
)
{
    private (int Corrections, DayEntries Entries)? _last;

    public IReadOnlyList<InputChange> Corrections => corrections;

    public bool IsAfterFirstRun(InputChange correction) =>
        runs is [var first, ..] && correction.End > first.Basis.Position;

    public bool IsInLatestRun(InputChange correction) =>
        runs is [.., var last] && correction.End <= last.Basis.Position;

    public Task<DayEntries> BeforeAsync(InputChange correction) => AtAsync(correction.Position - 1);

    public Task<DayEntries> AfterAsync(InputChange correction) => AtAsync(correction.End);

    // A run that was made after the same corrections has the answer already. Only otherwise is the day calculated again.
    private async Task<DayEntries> AtAsync(long position)
    {
        var count = CountThrough(position);
        if (_last is { } last && last.Corrections == count)
            return last.Entries;

        DayEntries entries;
        if (runs.FirstOrDefault(run => CountThrough(run.Basis.Position) == count) is { } same)
            entries = new(same.Day, same.Entries.Value, same.Gaps.Count > 0);
        else
        {
            var settlement = await snapshotAt(position).SettleAsync(day);
            entries = new(settlement.Day, settlement.Entries, settlement.Gaps.Count > 0);
        }
        _last = (count, entries);
        return entries;
    }

    private int CountThrough(long position) => corrections.Count(correction => correction.End <= position);
}
