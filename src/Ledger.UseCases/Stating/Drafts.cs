using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>The drafts that lie within a period, or only one party's, or only some by their numbers.</summary>
public sealed record Drafts(DayRange Period, Party? Party = null, IReadOnlyList<long>? Numbers = null)
{
    private static readonly Parameter<Party?> OnlyParty = Common.Party with { Help = "Take only this party's drafts" };
    private static readonly Parameter<long> OnlyNumber = Parameter.Whole(
        "number",
        "N",
        "Take only this statement. It may be repeated"
    ) with
    {
        IsRepeatable = true,
    };

    internal static IReadOnlyList<Parameter> Parameters => [Common.Period, OnlyParty, OnlyNumber];

    internal static Drafts From(Arguments given) =>
        new(given.Get(Common.Period), given.Get(OnlyParty), given.All(OnlyNumber) is [_, ..] numbers ? numbers : null);

    internal static List<long> NumbersOf(List<Statement> statements) =>
        statements.ConvertAll(statement => statement.Number);

    /// <summary>Records a decision on all of these drafts or on none, and answers with the period's statements.</summary>
    /// <param name="decide">It gives the events for the drafts, or refuses.</param>
    internal async Task<Report> DecideAsync(
        Act act,
        Func<Snapshot, List<Statement>, Task<List<PendingEvent>>> decide,
        LedgerSession session
    )
    {
        session.Ledger.WarmUp();
        var query = new ReportQuery(Period, Party: Party);
        var (position, decided) = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                var drafts = ChooseFrom(await StatementLog.TouchingAsync(snapshot, query));
                await commit.AppendAsync(session.Actor, await decide(snapshot, drafts));
                return (commit.Head.Position, drafts);
            },
            session.Cancellation
        );
        var numbers = NumbersOf(decided);
        var cautions =
            act == Act.Approve
                ? await Cautions.OfAsync(decided.ConvertAll(draft => draft.Content), position, session)
                : [];
        return await StatementsReport.AfterAsync(
            query,
            position,
            [.. cautions, numbers.Count == 0 ? new NoDraftToDecide(act, Period) : new DraftsDecided(act, numbers)],
            session
        );
    }

    private List<Statement> ChooseFrom(List<Statement> statements)
    {
        var drafts = statements.FindAll(statement =>
            statement.Status == StatementStatus.Draft && Numbers?.Contains(statement.Number) != false
        );
        if ((Numbers ?? []).Except(NumbersOf(drafts)).ToList() is [var number, ..])
            throw new RefusedException(
                statements.Find(statement => statement.Number == number) is { } decided
                    ? new StatementIsDecided(number, decided.Status)
                    : new NoSuchStatement(number, Period)
            );
        if (drafts.FindAll(draft => draft.Content.Span.Within(Period) != draft.Content.Span) is [var first, ..] wider)
            throw new RefusedException(new PeriodIsOnlyAPart(Period, NumbersOf(wider), first.Content.Span));
        return drafts;
    }
}

public sealed record NoDraftToDecide(Act Act, DayRange Period) : Message;

public sealed record DraftsDecided(Act Act, IReadOnlyList<long> Numbers) : Message;

public sealed record StatementIsDecided(long Number, StatementStatus Status) : Message;

public sealed record PeriodIsOnlyAPart(DayRange Period, IReadOnlyList<long> Numbers, DayRange Whole) : Message;
