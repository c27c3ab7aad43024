using Ledger.Evidence.Log;
using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Reconciling;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <param name="Query">Its period is that of figures which name no time.</param>
/// <param name="ToleranceEur">For each figure.</param>
/// <param name="IsComplete">Whether the file should have every party and product, and not only those that it names.</param>
public sealed record Reconcile(
    InputFile File,
    ReportQuery Query,
    decimal ToleranceEur = 0,
    bool IsComplete = false,
    bool ShowsAll = false,
    ReadOptions? Options = null
) : ICommand;

/// <summary>Holds someone else's figures against those of the latest runs, summed to the detail that theirs have. It records nothing.</summary>
public sealed class ReconcileCommand() : Command<Reconcile>("reconcile")
{
    private static readonly FileParameter Theirs = new(
        "file",
        "FILE",
        "Figures by line, day or month: party, amount_eur, and any of start, day, month, product, component, area, from, to"
    );
    private static readonly Parameter<DayRange> OnlyPeriod = Common.OptionalPeriod with
    {
        IsArgument = false,
        Help = "The days of figures that name no time. Default: all days",
    };
    private static readonly Parameter<decimal> Tolerance = Parameter.Number(
        "tolerance",
        "EUR",
        "How far each figure may be off. Default: 0"
    );
    private static readonly Parameter<bool> Complete = Parameter.Flag(
        "complete",
        "The file should have every party and product"
    );
    private static readonly Parameter<bool> ShowsAll = Parameter.Flag("all", "List the figures that agree too");

    private static readonly Columns<Row> Columns = new()
    {
        { "party", row => row.Key.Party.Code },
        { "period", row => row.Key.Days.ToString() },
        { "start", row => row.Key.Start },
        { "product", row => row.Key.Product?.Code },
        { "component", row => row.Key.Component?.Code },
        { "area", row => row.Key.Area?.Code },
        { "from", row => row.Key.From?.Code },
        { "to", row => row.Key.To?.Code },
        { "ours_eur", row => row.Ours },
        { "theirs_eur", ColumnType.Money, row => Euros(row.Theirs) },
        { "difference_eur", ColumnType.Money, row => Euros(row.Difference) },
        {
            "result",
            row =>
                !row.Differs ? "agrees"
                : row.Ours is null ? "only theirs"
                : row.Theirs is null ? "only ours"
                : "differs"
        },
        { "row", row => (long?)row.Number },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Reconcile",
            Summary = "Compare someone else's figures with ours",
            Details = "It ends with status 1 on a difference, and with status 3 on an unsettled day.",
            Right = Right.ReadOwn,
            Parameters =
            [
                Theirs,
                OnlyPeriod,
                Tolerance,
                Complete,
                ShowsAll,
                Common.AsOf,
                Common.Party,
                .. ReadingParameters.OfValues,
            ],
            Columns = Columns,
            Examples = ["reconcile agent-june.csv --tolerance 0.05", "reconcile totals.csv --period 2025-06"],
        };

    public override Reconcile Read(Arguments given) =>
        new(
            given.Files(Theirs)[0],
            new(given.Get(OnlyPeriod), given.Get(Common.AsOf), given.Get(Common.Party)),
            given.Get(Tolerance),
            given.Get(Complete),
            given.Get(ShowsAll),
            given.ValueOptions()
        );

    public override async Task<Report> RunAsync(Reconcile command, LedgerSession session)
    {
        if (command.ToleranceEur < 0)
            throw new RefusedException(new NegativeTolerance());
        var query = command.Query;
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var figures = Figures.Read(command.File, snapshot.Reference, command.Options ?? new(), session.Context);
        var theirs = figures
            .Rows.Where(figure => query.Concerns(figure.Key.Party) && figure.Key.Days?.Overlaps(query.Period) != false)
            .ToLookup(figure => figure.Key with { Days = figure.Key.Days ?? query.Period });
        List<DayRange> ranges = [.. theirs.Select(same => same.Key.Days!.Value).Distinct()];
        var period = DayRange.Around(ranges) ?? throw new RefusedException(new NoFiguresInScope(command.File.Name));

        var all = await Calendar.FromEventsAsync(snapshot, period, session.Context);
        var calendar = all with { Days = [.. all.Days.Where(day => ranges.Exists(range => range.Contains(day.Day)))] };
        if (calendar.RangesOf(DayState.Unsettled) is [_, ..] unsettled)
            throw new GapsException(new NoFiguresOfOurs(), [new DaysInState(DayState.Unsettled, unsettled)]);

        var ours = await OursAsync(snapshot, calendar, figures.Columns, ranges, session.Context);
        var (parties, products) = (
            theirs.Select(same => same.Key.Party).ToHashSet(),
            theirs.Select(same => same.Key.Product).ToHashSet()
        );
        var lacking = ours.Where(own => !own.Value.IsZero && query.Concerns(own.Key.Party) && !theirs.Contains(own.Key))
            .ToLookup(own =>
                command.IsComplete || (parties.Contains(own.Key.Party) && products.Contains(own.Key.Product))
            );
        List<Row> rows =
        [
            .. theirs.Select(same => new Row(
                same.Key,
                ours.TryGetValue(same.Key, out var own) ? own : null,
                same.Sum(figure => figure.Eur),
                same.First().Row,
                command.ToleranceEur
            )),
            .. lacking[true].Select(own => new Row(own.Key, own.Value, null, null, command.ToleranceEur)),
        ];
        var differing = rows.FindAll(row => row.Differs);
        List<Message> notices =
        [
            .. figures.Notices,
            .. calendar.Notices().Where(notice => notice is not DaysWithoutInputs),
        ];
        if (lacking[false].Any())
            notices.Add(new FiguresNotCompared(lacking[false].Count()));
        notices.Add(new FiguresCompared(differing.Count, rows.Count, period, command.ToleranceEur));
        return Report.Of(
            $"Reconciliation of {command.File.Name}",
            snapshot.At,
            command.ShowsAll ? rows : differing,
            Columns
        ) with
        {
            HasDifference = differing.Count > 0,
            Notices = notices,
        };
    }

    private static async Task<Dictionary<FigureKey, Money>> OursAsync(
        Snapshot snapshot,
        Calendar calendar,
        IReadOnlySet<string> columns,
        List<DayRange> ranges,
        OperationContext context
    )
    {
        Dictionary<FigureKey, Money> ours = [];
        await foreach (
            var run in context.MapAsync("Reading", calendar.Days, async day =>
                (await snapshot.ReadAsync<DaySettled>(day.Run!.Position)).Event
            )
        )
        {
            var lines =
                from range in ranges.Where(range => range.Contains(run.Day.Date))
                from entry in run.Entries.Value
                from posting in entry.Postings
                let account = posting.Account
                select (
                    posting.Amount,
                    Key: new FigureKey(
                        account.Party,
                        range,
                        If<Instant>("start", run.Day.At(entry.Period.Start)),
                        If<Product>("product", entry.Product),
                        If<Component>("component", account.Component),
                        If("area", account.Area),
                        If("from", account.Route?.From),
                        If("to", account.Route?.To)
                    )
                );
            foreach (var (amount, key) in lines)
                ours[key] = ours.GetValueOrDefault(key) + amount;
        }
        return ours;

        T? If<T>(string column, T? value)
            where T : struct => columns.Contains(column) ? value : null;
    }

    // Their figures may have fractions of a cent.
    private static Value Euros(decimal? eur) =>
        eur is { } given && given == decimal.Round(given, 2) ? new Money((long)(given * 100)) : (Value)eur;

    private sealed record Row(FigureKey Key, Money? Ours, decimal? Theirs, int? Number, decimal ToleranceEur)
    {
        public decimal Difference => (Theirs ?? 0) - (Ours?.Eur ?? 0);

        public bool Differs => Math.Abs(Difference) > ToleranceEur;
    }
}

public sealed record NegativeTolerance : Message;

public sealed record NoFiguresInScope(string File) : Message;

public sealed record NoFiguresOfOurs : Message;

public sealed record FiguresNotCompared(int Count) : Message;

public sealed record FiguresCompared(int Differing, int Count, DayRange Period, decimal ToleranceEur) : Message;
