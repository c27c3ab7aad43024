using System.Text;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>A question to a check, and whether its result is to be recorded.</summary>
/// <param name="Rules">In place of the rule set that the parameters give.</param>
public sealed record CheckRequest(ReportQuery Query, RuleSet? Rules = null, Recording? Recording = null);

public sealed record Recording(Actor Actor, string? Reason);

/// <summary>A row of an input table that puts a computed value in place of the platform's, or where that gave none.</summary>
/// <param name="Header">Of its table.</param>
public sealed record Amendment(string Header, IReadOnlyList<object?> Cells, bool IsDifference);

/// <summary>What a check finds on one day.</summary>
public sealed record DayCheck<T>(
    IEnumerable<T> Rows,
    long Differences = 0,
    IEnumerable<Amendment>? Amendments = null,
    IEnumerable<string>? Notices = null
);

/// <summary>
/// What all checks of the platforms share. A computed result is written as an input table: a dry run of that says what
/// the differences are worth, and an import records it.
/// </summary>
internal sealed class Check(CheckRequest request, Snapshot snapshot, LedgerDatabase ledger, OperationContext work)
{
    /// <summary>Begins the name of each table of computed values.</summary>
    public const string FilePrefix = "computed-";

    public ReportQuery Query => request.Query;

    public Snapshot Snapshot => snapshot;

    public OperationContext Context => work;

    public static async Task<Check> OpenAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work) =>
        request is { Recording: not null, Query: { AsOf: not null } or { Party: not null } }
            ? throw new RefusedException(
                "A result is recorded whole and in the present, so without --as-of and --party."
            )
            : new(request, await ledger.AsOfAsync(request.Query.AsOf, work.Cancellation), ledger, work);

    public static decimal? Decimal(long? micros) => micros is { } value ? Micros.ToDecimal(value) : null;

    public async Task<SettlementDayContext> MarketAsync(LocalDate day) =>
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

    /// <param name="sum">Turns the days' rows into the period's.</param>
    public async Task<Report> RunAsync<T>(
        string title,
        Func<SettlementDayContext, Task<DayCheck<T>>> check,
        Columns<T> columns,
        Func<List<T>, IEnumerable<T>>? sum = null
    )
    {
        using var tables = new Tables();
        var days = await snapshot.DaysWithInputsAsync(Query.Period);
        var (gaps, findings, notices, rows, differences) = (
            new List<Finding>(),
            new List<Finding>(),
            new List<string>(),
            new List<IEnumerable<T>>(),
            0L
        );
        // A day of cycles is large, so a longer period is computed again while its rows are read.
        var keepsRows = days.Count <= 1 || sum is not null || request.Recording is not null;
        await foreach (var (context, day) in work.MapAsync("Checking", days, RunDayAsync))
        {
            tables.Add(
                day.Amendments?.Where(amendment => amendment.IsDifference || request.Recording is not null) ?? []
            );
            differences += day.Differences;
            gaps.AddRange(context.Gaps.ToList());
            findings.AddRange(context.Notices.ToList());
            notices.AddRange(day.Notices ?? []);
            rows.AddRange(keepsRows ? [day.Rows] : []);
        }

        var report = Report.Of(
            Query.Title(title),
            snapshot.At,
            keepsRows
                ? (sum?.Invoke([.. rows.SelectMany(day => day)]) ?? rows.SelectMany(day => day)).ToAsyncEnumerable()
                : work.MapAsync("Writing", days, RunDayAsync).SelectMany(day => day.Found.Rows),
            columns
        ) with
        {
            HasDifference = differences > 0,
            HasGaps = gaps.Count > 0,
            Notices =
            [
                .. days.Count == 0 ? new Calendar(Query.Period, []).Notices() : [],
                .. FindingLines.Of([], findings),
                .. Phrases.Capped(notices, 40),
                .. Phrases.Capped(Finding.Lines(gaps), 40).Select(line => $"Gap: {line}"),
            ],
        };
        var files = tables.Files($"{FilePrefix}{Query.Period}");
        return request.Recording is { } recording ? await RecordAsync(report, files, recording)
            : differences > 0 ? await ValueAsync(report, files, differences)
            : report;

        async Task<(SettlementDayContext Context, DayCheck<T> Found)> RunDayAsync(LocalDate day)
        {
            var context = await MarketAsync(day);
            return (context, await check(context));
        }
    }

    private async Task<Report> RecordAsync(Report report, List<InputFile> files, Recording recording)
    {
        if (report.HasGaps)
            throw new GapsException("Nothing was recorded, because the data has gaps.", report.Notices);
        if (files.Count == 0)
            return report with
            {
                Notices = [.. report.Notices, "Nothing to record: there is no computed value that is not on record."],
            };
        var outcome = await ImportFilesHandler.HandleAsync(new(files, recording.Reason), ledger, recording.Actor, work);
        return report with
        {
            AsOf = outcome.At,
            HasDifference = false,
            Notices = [.. report.Notices, outcome.ToReport().Notices[^1]],
        };
    }

    private async Task<Report> ValueAsync(Report report, List<InputFile> files, long differences)
    {
        var count = $"{Phrases.Count(differences, "difference")} from what is on record.";
        if (files.Count == 0)
            return report with { Notices = [.. report.Notices, count] };
        var effect = (await PreviewImportHandler.OnAsync(snapshot, new(files), new("check", "none"), work)).Effect;
        var parties = await effect.Summary!.Rows.ToListAsync(work.Cancellation);
        var gaps = effect.Notices.Where(notice => notice.StartsWith("Gap", StringComparison.Ordinal)).ToList();
        var moved = parties.Sum(party => new Money(Math.Max(party[1].Money!.Value.Cents, 0)));
        return report with
        {
            Summary = effect.Summary with
            {
                Title = "What the computed values would change, by party",
                Rows = parties.ToAsyncEnumerable(),
            },
            Notices =
            [
                .. report.Notices,
                .. gaps,
                $"{count} The computed values would move {moved.Eur:N2} EUR between the parties{(gaps.Count > 0 ? ", besides what the gaps leave unvalued" : "")}.",
            ],
        };
    }

    /// <summary>Input tables while they are written.</summary>
    private sealed class Tables : IDisposable
    {
        private readonly OrderedDictionary<string, Spill> _tables = [];

        public void Add(IEnumerable<Amendment> amendments)
        {
            foreach (
                var chunk in amendments.Chunk(10_000).SelectMany(chunk => chunk.GroupBy(amendment => amendment.Header))
            )
            {
                if (!_tables.TryGetValue(chunk.Key, out var table))
                    (_tables[chunk.Key] = table = new()).Write(Encoding.UTF8.GetBytes(chunk.Key + "\n"));
                table.Write(
                    Encoding.UTF8.GetBytes(
                        string.Concat(
                            chunk.Select(amendment => string.Join(',', amendment.Cells.Select(Spelled)) + "\n")
                        )
                    )
                );
            }
        }

        public List<InputFile> Files(string name) =>
            [
                .. _tables.Values.Select(
                    (table, index) => new InputFile($"{name}-{index + 1}.csv", () => table.Open(new(0, table.Length)))
                ),
            ];

        public void Dispose()
        {
            foreach (var table in _tables.Values)
                table.Dispose();
        }

        private static string Spelled(object? cell) =>
            cell switch
            {
                Instant time => time.Iso(),
                Interval interval => $"{interval.Start.Iso()},{interval.End.Iso()}",
                decimal number => Micros.Text(number),
                _ => $"{cell}" is var text && text.AsSpan().ContainsAny(',', '"')
                    ? $"\"{text.Replace("\"", "\"\"")}\""
                    : text,
            };
    }
}
