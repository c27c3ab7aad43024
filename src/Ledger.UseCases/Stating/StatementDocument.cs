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
            ChosenByFormat = OutputFormat.Xml,
            Route = "statement/{number}/xml",
            Examples = ["statement 12 --format xml"],
        };

    public override StatementQuery Read(Arguments given) => StatementQuery.From(given);

    public override async Task<FileAnswer> RunAsync(StatementQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (statement, book) = await StatementLog.FindAsync(snapshot, query.Number, query.Party);
        var receiver = SettlementReportWriter.ReceiverOf(statement, snapshot.Reference);
        var energies = await new StatementEnergy(snapshot).OfAsync(statement.Content, book);
        var views = await StatementView.OfAsync([statement], snapshot, session);
        return new(snapshot.At, stream =>
            SettlementReportWriter.WriteAsync(
                statement,
                receiver,
                snapshot.Reference,
                (day, line) => energies.GetValueOrDefault(new(day.Day, line.Product, line.Component)),
                stream,
                views[0].IsOutdated
            )
        )
        {
            Notices = StatementsReport.OutdatedAmong(views),
        };
    }
}
