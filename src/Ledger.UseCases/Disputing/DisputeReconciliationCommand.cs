using System.Text;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reconciling;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

/// <param name="Party">It is needed only where the figures of several parties differ.</param>
/// <param name="Statement">It takes the place of the statements that the differences would be put on.</param>
public sealed record DisputeReconciliation(
    long Reconciliation,
    string Reason,
    Party? Party = null,
    long? Statement = null
) : ICommand;

/// <summary>Turns one party's differences in a kept reconciliation into a dispute on each statement that they belong to.</summary>
public sealed class DisputeReconciliationCommand() : Command<DisputeReconciliation>("reconciliation dispute")
{
    private static readonly Parameter<Party?> WhichParty = Common.Party with
    {
        Help = "The party, where the figures of several differ",
    };
    private static readonly Parameter<long?> WhichStatement = Parameter
        .Whole("statement", "NUMBER", "The statement to dispute. Default: each one that a difference belongs to")
        .Then<long?>(number => number);

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Dispute the differences",
            Summary = "Turn a kept reconciliation into a dispute",
            Details = "The dispute gets the lines that differ, the sum of the differences, and the file.",
            Right = Right.Dispute,
            Parameters = [ReconciliationLog.Number, Common.Reason, WhichParty, WhichStatement],
            Columns = DisputesReport.Columns,
            Route = "reconciliation/{reconciliation}/disputes",
            Examples = ["reconciliation dispute 305 --reason \"our own figures differ\""],
        };

    public override DisputeReconciliation Read(Arguments given) =>
        new(
            given.Get(ReconciliationLog.Number),
            given.Get(Common.Reason),
            given.Get(WhichParty),
            given.Get(WhichStatement)
        );

    public override Task<Report> RunAsync(DisputeReconciliation command, LedgerSession session) =>
        DisputeSteps.RecordAsync(session, snapshot => DecideAsync(command, snapshot, session));

    private static async Task<DisputeChange> DecideAsync(
        DisputeReconciliation command,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        var (number, reason) = (command.Reconciliation, Reasons.Required(command.Reason));
        var kept = (await ReconciliationLog.FindAsync(snapshot, number, session.OwnParty)).Event;
        var chosen = command.Statement is { } asked
            ? (await StatementLog.FindAsync(snapshot, asked, session.OwnParty ?? command.Party)).Statement
            : null;
        var differences = DifferencesOf(kept, number, chosen?.Content.Party ?? session.OwnParty ?? command.Party);
        var party = differences[0].Key.Party;

        // A statement that rests on later runs does not have the figures that were compared.
        var book = await StatementLog.BookAsync(snapshot, kept.Period);
        var compared = book
            .Statements.Where(statement =>
                statement.Counts && statement.Content.Party == party && statement.Content.Run <= kept.AsOf
            )
            .ToList();
        var finder = new DifferenceClaims(chosen is null ? compared : [chosen]);
        var claims = finder.Of(differences);
        if (claims.Count == 0)
            throw new RefusedException(new NoStatementForDifferences(party, chosen?.Number));

        var earlier = book
            .Disputes.Where(dispute =>
                dispute.Details?.Reconciliation == number
                && claims.Exists(claim => claim.Statement.Number == dispute.Statement.Number)
            )
            .ToList();
        var fresh = claims.FindAll(claim =>
            !earlier.Exists(dispute => dispute.Statement.Number == claim.Statement.Number)
        );
        List<Message> notices =
        [
            .. earlier.Select(dispute => new AlreadyDisputed(number, dispute.Statement.Number, dispute.Id)),
        ];
        if (fresh.Count == 0)
            return new(earlier.ConvertAll(dispute => dispute.Id), []) { Notices = notices };

        if (differences.Count - claims.Sum(claim => claim.Figures.Count) is > 0 and var leftOut)
            notices.Add(new DifferencesWithoutStatement(leftOut));
        if (
            fresh.Sum(claim => claim.Figures.Count(figure => finder.LacksLine(figure, claim.Statement)))
            is > 0
                and var withoutLine
        )
            notices.Add(new DifferencesWithoutLine(withoutLine));
        if (await UnstatedDaysAsync(fresh, compared, party, snapshot.Earlier(kept.AsOf)) is [_, ..] unstated)
            notices.Add(new ComparedFiguresNotStated(unstated));
        if (await ReconciliationLog.HasLaterRunsAsync(kept, differences, snapshot))
            notices.Add(new RunsSinceReconciliation(number, kept.AsOf));

        // The party reads every attachment of its dispute, so it must not get someone's file with the figures of others.
        var extract =
            kept.KeptBy is null && kept.Parties.Any(named => named != party)
                ? await ExtractAsync($"reconciliation-{number}.csv", differences, snapshot.At)
                : null;
        if (extract is not null)
            notices.Add(new ExtractAttached(kept.File.Name, party));

        var change = NewDisputes.Of(
            fresh.Select(claim => new Claim(claim.Statement, claim.Lines, claim.Amount)
            {
                Reconciliation = number,
                File = extract?.File ?? kept.File,
            }),
            reason,
            snapshot,
            session
        );
        return change with { File = extract, Notices = [.. notices, .. change.Notices] };
    }

    /// <exception cref="RefusedException">No figure of the party differs, or it is not clear which party is meant.</exception>
    private static List<ComparedFigure> DifferencesOf(ReconciliationKept kept, long number, Party? party)
    {
        var scope = new ReportQuery(DayRange.All, Party: party);
        var differences = kept.Differences.Where(figure => scope.Concerns(figure.Key.Party)).ToList();
        return differences.Select(figure => figure.Key.Party).Distinct().Order().ToList() switch
        {
            [] => throw new RefusedException(new NoDifferenceToDispute(number, party)),
            [_] => differences,
            var parties => throw new RefusedException(new SeveralPartiesDiffer(parties)),
        };
    }

    /// <summary>Finds the disputed days on which the runs that were compared say something else than the party's statements.</summary>
    private static async Task<List<DayRange>> UnstatedDaysAsync(
        List<DifferenceClaim> claims,
        List<Statement> statements,
        Party party,
        Snapshot then
    )
    {
        List<DayRange> ranges =
        [
            .. claims.SelectMany(claim => claim.Figures, (_, figure) => figure.Key.Days!.Value).Distinct(),
        ];
        var stated = statements.SelectMany(statement => statement.Content.Days, (_, day) => day.Position).ToHashSet();
        List<LocalDate> days = [];
        foreach (var (day, position) in await then.RunsAsync(DayRange.Around(ranges)!.Value))
        {
            if (stated.Contains(position) || !ranges.Exists(range => range.Contains(day)))
                continue;
            var totals = Total.Of((await then.ReadAsync<DaySettled>(position)).Event.Entries.Value);
            if (StatementPlanning.Unstated(party, day, totals, statements).Count > 0)
                days.Add(day);
        }
        return DayRange.Covering(days);
    }

    private static async Task<Attachment> ExtractAsync(string name, List<ComparedFigure> differences, LogPoint at)
    {
        await using var text = new StringWriter();
        await CsvReport.WriteAsync(Report.Of(name, at, differences, ComparisonTable.FigureColumns), text);
        return new(name, Encoding.UTF8.GetBytes(text.ToString()));
    }
}

public sealed record NoDifferenceToDispute(long Reconciliation, Party? Party) : Message;

public sealed record SeveralPartiesDiffer(IReadOnlyList<Party> Parties) : Message;

/// <param name="Statement">The user chose this statement.</param>
public sealed record NoStatementForDifferences(Party Party, long? Statement) : Message;

public sealed record AlreadyDisputed(long Reconciliation, long Statement, long Dispute) : Message;

public sealed record DifferencesWithoutStatement(int Count) : Message;

public sealed record DifferencesWithoutLine(int Count) : Message;

public sealed record ComparedFiguresNotStated(IReadOnlyList<DayRange> Days) : Message;

public sealed record ExtractAttached(string File, Party Party) : Message;
