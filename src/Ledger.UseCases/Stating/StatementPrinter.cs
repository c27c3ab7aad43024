using Ledger.Evidence.Log;
using Ledger.Formats.Pdf;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>Loads what a statement on paper needs, and makes its PDF. A PDF is always fit for its party to read.</summary>
internal sealed class StatementPrinter(Snapshot snapshot, LedgerSession session)
{
    private readonly StatementEnergy _energy = new(snapshot);
    private readonly Dictionary<DayRange, StatementBook> _books = [];
    private readonly SortedSet<string> _missingLetters = new(StringComparer.Ordinal);
    private readonly List<StatementView> _printed = [];
    private bool _lacksIssuer;

    /// <summary>Gets what the user must know about the statements that have been printed.</summary>
    public List<Message> Notices
    {
        get
        {
            var notices = StatementsReport.OutdatedAmong(_printed);
            if (_lacksIssuer)
                notices.Add(new IssuerIsUnknown());
            if (_missingLetters.Count > 0)
                notices.Add(new FontLacksLetters([.. _missingLetters]));
            return notices;
        }
    }

    public async Task<PrintedStatement> PrintAsync(Statement statement)
    {
        var (content, day) = (statement.Content, statement.Content.Span.Last);
        if (!_books.TryGetValue(content.Period, out var book))
            _books[content.Period] = book = await StatementLog.BookAsync(snapshot, content.Period);
        var view = (await StatementView.AttributedAsync([statement], isForParty: true, snapshot, session))[0];

        // A decided statement keeps the names of that time. Only a name that was not on record then is taken from now.
        var then = snapshot.Earlier(statement.Decision?.Header.CommitEnd ?? snapshot.Position).Reference;
        var issuer = Named(reference => Letterhead.OfOperator(reference, day));
        var file = PdfWriter.Write(
            new StatementPrintout(
                view,
                issuer,
                Named(reference => Letterhead.Of(content.Party, reference, day))!,
                content.IsAdjustment ? StatedBefore.Of(statement, book) : null,
                await _energy.OfAsync(content, book)
            ).Arrange()
        );
        _printed.Add(view);
        _lacksIssuer |= issuer is null;
        _missingLetters.UnionWith(file.MissingLetters);
        return new(FileNameOf(view), file.Bytes);

        Letterhead? Named(Func<FactBook, Letterhead?> find) =>
            find(then) is { Name: not null } named ? named : find(snapshot.Reference) ?? find(then);
    }

    /// <summary>The number tells the files apart, so the party's code may lose what a file system could refuse.</summary>
    private static string FileNameOf(StatementView view)
    {
        var party = string.Concat(
            view.Content.Party.Code.Take(40).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')
        );
        var mark =
            view.IsOutdated ? "-outdated"
            : view.Statement.Status == StatementStatus.Approved ? ""
            : $"-{view.Statement.StatusName}";
        return $"statement-{view.Statement.Number}-{party}{mark}.pdf";
    }
}

internal sealed record PrintedStatement(string FileName, byte[] Bytes);

public sealed record IssuerIsUnknown : Message;

public sealed record FontLacksLetters(IReadOnlyList<string> Letters) : Message;
