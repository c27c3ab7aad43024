using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>Writes a statement as a document that a finance department can file.</summary>
public sealed class StatementPdf() : FileQuery<StatementQuery>("statement")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Statement as PDF",
            Summary = "One statement as a PDF for its party",
            Right = Right.ReadOwn,
            Parameters = [.. StatementQuery.Parameters],
            FileType = FileTypes.Pdf,
            ChosenByFormat = OutputFormat.Pdf,
            Route = "statement/{number}/pdf",
            Examples = ["statement 12 --out statement-12.pdf"],
        };

    public override StatementQuery Read(Arguments given) => StatementQuery.From(given);

    public override async Task<FileAnswer> RunAsync(StatementQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (statement, _) = await StatementLog.FindAsync(snapshot, query.Number, query.Party);
        var printer = new StatementPrinter(snapshot, session);
        var (name, bytes) = await printer.PrintAsync(statement);
        return new(snapshot.At, stream => stream.WriteAsync(bytes, session.Cancellation).AsTask())
        {
            Name = name,
            Notices = printer.Notices,
        };
    }
}
