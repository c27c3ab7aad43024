using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Evidence.Log;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <param name="Rules">It takes the place of the rule set that the parameters give.</param>
public sealed record CheckRequest(ReportQuery Query, RuleSet? Rules = null, Recording? Recording = null);

/// <summary>Asks for a check's result to be recorded.</summary>
public sealed record Recording(string? Reason);

/// <summary>What a check finds on one day.</summary>
public sealed record DayCheck<T>(
    IEnumerable<T> Rows,
    long Differences = 0,
    IEnumerable<Amendment>? Amendments = null,
    IEnumerable<Message>? Notices = null
);

/// <summary>
/// Runs a check of the platforms over its days. A computed result is written as an input table: a dry run of that says what
/// the differences are worth, and an import records it.
/// </summary>
internal sealed class Check(CheckRequest request, Snapshot snapshot, LedgerSession session)
{
    /// <summary>The name of each table of computed values begins with this.</summary>
    public const string FilePrefix = "computed-";

    private const int MostNotices = 40;

    public ReportQuery Query => request.Query;

    public Snapshot Snapshot => snapshot;

    public static async Task<Check> OpenAsync(CheckRequest request, LedgerSession session) =>
        new(request, await session.SnapshotAsync(request.Query.AsOf), session);

    /// <summary>Tells whether a source file is one that the ledger itself has computed.</summary>
    public static bool IsComputed(string file) => file.StartsWith(FilePrefix, StringComparison.Ordinal);

    public static decimal? Decimal(long? micros) => micros is { } value ? Micros.ToDecimal(value) : null;

    public async Task<SettlementDayContext> ContextAsync(LocalDate day) =>
        snapshot.RulesOn(day).ContextFor(await snapshot.InputsAsync(day), request.Rules);

    /// <summary>Whether the party asked about, if any, is the TSO of one of the areas.</summary>
    public bool Concerns(SettlementDayContext context, params IEnumerable<Area> areas) =>
        Query.Party is null || areas.Any(area => context.Register.TsoOf(area) == Query.Party);

    public Task<Report> RunAsync<T>(
        string title,
        Func<SettlementDayContext, DayCheck<T>> check,
        Columns<T> columns,
        Func<List<T>, IEnumerable<T>>? sum = null
    ) => RunAsync(title, context => Task.FromResult(check(context)), columns, sum);

    /// <param name="sum">It turns the days' rows into the period's.</param>
    public async Task<Report> RunAsync<T>(
        string title,
        Func<SettlementDayContext, Task<DayCheck<T>>> check,
        Columns<T> columns,
        Func<List<T>, IEnumerable<T>>? sum = null
    )
    {
        using var tables = new ComputedTables();
        var days = await snapshot.DaysWithInputsAsync(Query.Period);
        List<Finding> gaps = [],
            findings = [];
        List<Message> notices = [];
        List<IEnumerable<T>> keptRows = [];
        var differences = 0L;

        // A day of cycles is large, so a longer period is computed again while its rows are read.
        var keepsRows = days.Count <= 1 || sum is not null || request.Recording is not null;
        await foreach (var (context, day) in session.Context.MapAsync("Checking", days, RunDayAsync))
        {
            tables.Add(
                day.Amendments?.Where(amendment => amendment.IsDifference || request.Recording is not null) ?? []
            );
            differences += day.Differences;
            gaps.AddRange(context.Gaps.ToList());
            findings.AddRange(context.Notices.ToList());
            notices.AddRange(day.Notices ?? []);
            if (keepsRows)
                keptRows.Add(day.Rows);
        }
        if (days.Count == 0)
            notices.Add(new NothingOnRecord(Query.Period));

        var report = Report.Of(Query.Title(title), snapshot.At, Rows(), columns) with
        {
            HasDifference = differences > 0,
            HasGaps = gaps.Count > 0,
            Notices =
            [
                .. FindingMessages.OfSettlement([], findings),
                .. notices.Distinct().AtMost(MostNotices),
                .. gaps.As(FindingRole.Gap, FindingMessages.MostGaps),
            ],
        };
        var files = tables.Files($"{FilePrefix}{Query.Period}");
        if (request.Recording is { } recording)
            return await RecordAsync(report, files, recording);
        return differences > 0 ? await ValueAsync(report, files, differences) : report;

        IAsyncEnumerable<T> Rows()
        {
            if (!keepsRows)
                return session.Context.MapAsync("Writing", days, RunDayAsync).SelectMany(day => day.Found.Rows);
            var rows = keptRows.SelectMany(day => day);
            return (sum?.Invoke([.. rows]) ?? rows).ToAsyncEnumerable();
        }

        async Task<(SettlementDayContext Context, DayCheck<T> Found)> RunDayAsync(LocalDate day)
        {
            var context = await ContextAsync(day);
            return (context, await check(context));
        }
    }

    private async Task<Report> RecordAsync(Report report, List<InputFile> files, Recording recording)
    {
        if (report.HasGaps)
            throw new GapsException(new GapsPreventRecording(), report.Notices);
        if (files.Count == 0)
            return report with { Notices = [.. report.Notices, new NothingComputedToRecord()] };
        var import = await new ImportCommand().RunAsync(new(files, recording.Reason), session);
        if (import.IsWaiting)
            return import with { Notices = [.. report.Notices, import.Notices[^1]] };

        return report with
        {
            AsOf = import.AsOf,
            HasDifference = false,
            Notices = [.. report.Notices, import.Notices[^1]],
        };
    }

    private async Task<Report> ValueAsync(Report report, List<InputFile> files, long differences)
    {
        if (files.Count == 0)
            return report with { Notices = [.. report.Notices, new DifferencesFound(differences, null, false)] };
        var preview = await PreviewImportCommand.OnAsync(snapshot, new(files), session.Actor, session.Context);
        var moved = preview
            .Changes.GroupBy(total => total.Party)
            .Sum(party => new Money(Math.Max(party.Sum(total => total.Amount).Cents, 0)));
        return report with
        {
            Summary = preview.Summary! with { Title = "What the computed values would change, by party" },
            Notices =
            [
                .. report.Notices,
                .. preview.Gaps.As(FindingRole.GapLeftOutOfAmounts, PreviewImportCommand.MostGaps),
                new DifferencesFound(differences, moved, preview.Gaps.Count > 0),
            ],
        };
    }
}

public sealed record GapsPreventRecording : Message;

public sealed record NothingComputedToRecord : Message;

public sealed record DifferencesFound(long Count, Money? Moved, bool HasGaps) : Message;
