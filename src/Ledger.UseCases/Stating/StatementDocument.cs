using Ledger.Formats.Entsoe;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>Writes a statement as a financial settlement report, with the energy behind its amounts.</summary>
public sealed class StatementDocument() : FileQuery<StatementQuery>("statement")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Statement as XML",
            Summary = "One statement as ENTSO-E's financial settlement report",
            Right = Right.ReadOwn,
            Parameters = [.. StatementQuery.Parameters],
            FileType = FileTypes.Xml,
            Route = "statement/{number}/xml",
            Examples = ["statement 12 --format xml"],
        };

    public override StatementQuery Read(Arguments given) => StatementQuery.From(given);

    public override async Task<FileAnswer> RunAsync(StatementQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (statement, book) = await StatementLog.FindAsync(snapshot, query.Number, query.Party);
        var content = statement.Content;
        var receiver = SettlementReportWriter.ReceiverOf(statement, snapshot.Reference);
        Dictionary<(LocalDate, Product, Component), long> joules = [];
        foreach (var day in content.Days)
        {
            await AddAsync(day, 1);
            // An adjustment has only what has changed since the party's statement before it.
            if (
                content
                    .Adjusts.SelectMany(earlier => book.Find(earlier)!.Content.Days)
                    .Where(stated => stated.Day == day.Day)
                    .MaxBy(stated => stated.Position) is
                { } before
            )
                await AddAsync(before, -1);
        }
        return new(snapshot.At, stream =>
            SettlementReportWriter.WriteAsync(
                statement,
                receiver,
                snapshot.Reference,
                (day, line) => new(joules.GetValueOrDefault((day.Day, line.Product, line.Component))),
                stream
            )
        );

        async Task AddAsync(StatementDay day, int sign)
        {
            var parts =
                from entry in (await snapshot.ReadAsync<DaySettled>(day.Position)).Event.Entries.Value
                from posting in entry.Postings
                where posting.Account.Party == content.Party
                select (Key: (day.Day, entry.Product, posting.Account.Component), posting.Energy?.Joules ?? 0);
            foreach (var (key, more) in parts)
                joules[key] = joules.GetValueOrDefault(key) + sign * more;
        }
    }
}
