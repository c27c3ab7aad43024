using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>Reads statements from the log. Every event about a statement has that statement's days.</summary>
public static class StatementLog
{
    public static readonly Parameter<long> Number = Parameter.WholeArgument("number", "The statement's number");

    public static EventFilter Filter(Snapshot snapshot, DayRange period) =>
        snapshot.Everything with
        {
            Days = period,
            Types =
            [
                .. EventFormat
                    .All.Select(format => format.Type)
                    .Where(type => type.Split('-')[0] is "statement" or "dispute"),
            ],
        };

    public static async Task<StatementBook> BookAsync(Snapshot snapshot, DayRange period) =>
        new(await snapshot.ReadAsync<LedgerEvent>(Filter(snapshot, period)));

    public static async Task<List<Statement>> TouchingAsync(Snapshot snapshot, ReportQuery query) =>
        [
            .. (await BookAsync(snapshot, query.Period)).Statements.Where(statement =>
                statement.Touches(query.Period) && query.Concerns(statement.Content.Party)
            ),
        ];

    /// <param name="reader">Finds only this party's statements, if given.</param>
    /// <exception cref="NotFoundException">There is no such statement.</exception>
    public static async Task<(Statement Statement, StatementBook Book)> FindAsync(
        Snapshot snapshot,
        long number,
        Party? reader = null
    )
    {
        if (
            await snapshot.ReadAsync<StatementDrafted>(
                snapshot.Everything with
                {
                    Subjects = [Subjects.Statement(number)],
                }
            )
                is not [var drafted]
            || !new ReportQuery(DayRange.All, Party: reader).Concerns(drafted.Event.Party)
        )
            throw new NotFoundException(new NoSuchStatement(number));
        var book = await BookAsync(snapshot, drafted.Event.Span);
        return (book.Find(number)!, book);
    }

    /// <summary>Gives the latest run of each of a calendar's days that has one, in order of day.</summary>
    internal static async Task<List<SettledDay>> RunsAsync(Snapshot snapshot, Calendar calendar, RunChanges changes)
    {
        var headers = await snapshot.HeadersAsync(
            snapshot.Everything with
            {
                Positions = [.. calendar.Days.Select(day => day.Run?.Position).OfType<long>()],
            }
        );
        List<SettledDay> days = [];
        foreach (var header in headers.OrderBy(header => header.Days!.Value.First))
        {
            var run = await changes.RunAsync(snapshot, header.Position);
            days.Add(new(run.Day, run.Position, header.CommitEnd, run.Totals));
        }

        return days;
    }

    /// <summary>The period's days, from the events alone.</summary>
    /// <exception cref="RefusedException">A day is stale, unsettled or provisional.</exception>
    /// <exception cref="GapsException">An expected delivery is not complete.</exception>
    internal static async Task<Calendar> SettledAsync(
        Snapshot snapshot,
        DayRange period,
        Act act,
        OperationContext context
    )
    {
        await Deliveries.RefuseIfOwedAsync(snapshot, period, act, context);
        var calendar = await Calendar.FromEventsAsync(snapshot, period, context);
        return calendar.Days.All(day => day.State == DayState.Settled)
            ? calendar
            : throw new RefusedException(
                new NotEveryDayIsSettled(act, period),
                calendar.OpenDays().Select(open => new DaysInState(open.State, open.Days))
            );
    }
}

public sealed record NoSuchStatement(long Number, DayRange? Period = null) : Message;

public sealed record NotEveryDayIsSettled(Act Act, DayRange Period) : Message;
