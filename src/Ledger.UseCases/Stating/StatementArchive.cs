using System.IO.Compression;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>Writes the statements of a period as one zip of PDFs.</summary>
public sealed class StatementArchive() : FileQuery<StatementsQuery>("statements")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Statements as PDFs",
            Summary = "The same statements as PDFs, in one zip",
            Right = Right.ReadOwn,
            Parameters = [.. Common.Query, StatementsReport.WithRejected],
            FileType = FileTypes.Zip,
            ChosenByFormat = OutputFormat.Pdf,
            Route = "statements/{period}/pdf",
            Examples = ["statements 2025-06 --format pdf --out june.zip"],
        };

    public override StatementsQuery Read(Arguments given) =>
        new(given.ReportQuery(), given.Get(StatementsReport.WithRejected));

    public override async Task<FileAnswer> RunAsync(StatementsQuery request, LedgerSession session)
    {
        var query = request.Query;
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var statements = (await StatementLog.TouchingAsync(snapshot, query)).FindAll(statement =>
            request.WithRejected || statement.Counts
        );
        if (statements.Count == 0)
            throw new NotFoundException(new NoStatementsToPrint(query.Period, query.Party));

        var printer = new StatementPrinter(snapshot, session);
        var advance = session.Context.Stage("Printing", statements.Count);
        using var archive = new MemoryStream();
        await using (var zip = new ZipArchive(archive, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var statement in statements)
            {
                var (name, pdf) = await printer.PrintAsync(statement);
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = (statement.Decision?.Header ?? statement.Drafted.Header).Time.ToDateTimeOffset();
                await using (var file = await entry.OpenAsync(session.Cancellation))
                    await file.WriteAsync(pdf, session.Cancellation);
                advance(1);
            }
        }
        var bytes = archive.ToArray();
        return new(snapshot.At, stream => stream.WriteAsync(bytes, session.Cancellation).AsTask())
        {
            Notices =
            [
                .. await StatementsReport.NoticesAsync(statements, query, snapshot, session),
                .. printer.Notices,
            ],
        };
    }
}

public sealed record NoStatementsToPrint(DayRange Period, Party? Party) : Message;
