using Ledger.Domain.Billing;
using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Invoices;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Billing;

/// <summary>Makes the invoices that a period's final statements still lack. It records nothing.</summary>
internal sealed class BillingRun(Snapshot snapshot, BillingBook book, BillingTerms terms)
{
    private readonly Dictionary<long, InvoiceIssued> _byStatement = book.Items.Values.ToDictionary(
        item => item.Invoice.Statement,
        item => item.Invoice
    );
    private readonly StatementEnergy _energy = new(snapshot);

    public List<Message> Notices { get; } = [];

    /// <exception cref="RefusedException">Details are missing, or a document would have the wrong place in time.</exception>
    public async Task<List<InvoiceIssued>> IssueAsync(DayRange period)
    {
        var statements = (await StatementLog.TouchingAsync(snapshot, new(period))).FindAll(statement =>
            statement.Counts && !_byStatement.ContainsKey(statement.Number)
        );
        if (statements.FindAll(statement => statement.Status == StatementStatus.Draft) is [_, ..] drafts)
            Notices.Add(new DraftsAreNotBilled(Drafts.NumbersOf(drafts)));

        var due = statements.FindAll(statement => statement.Status == StatementStatus.Approved);
        if (due.RemoveAll(statement => statement.Content.Party == terms.Agent) > 0)
            Notices.Add(new AgentDoesNotBillItself(terms.Agent!.Value));
        if (due.Count == 0)
            return [];

        var (agent, parties) = terms.TradersOf(due.Select(statement => statement.Content.Party));
        var all = await StatementLog.BookAsync(
            snapshot,
            DayRange.Around(due.Select(statement => statement.Content.Span))!.Value
        );
        List<InvoiceIssued> issued = [];
        foreach (var statement in due.Select(statement => statement.Content))
        {
            var earlier = EarlierOf(statement, all);
            if (
                earlier.Select(invoice => invoice.Date).Append(statement.Span.Last).Max() is var first
                && terms.Day < first
            )
                throw new RefusedException(new InvoiceDateIsTooEarly(terms.Day, statement.Number, first));

            issued.Add(
                _byStatement[statement.Number] = Invoicing.Issue(
                    book.Items.Count + issued.Count + 1,
                    statement,
                    await LinesAsync(statement, all),
                    earlier,
                    (agent, parties[statement.Party]),
                    terms
                )
            );
        }

        Notices.AddRange(issued.SelectMany(PeppolNeeds.LackingIn).Distinct());
        Notices.AddRange(
            all.Disputes.Where(dispute =>
                    !dispute.IsResolved && due.Exists(statement => statement.Number == dispute.Statement.Number)
                )
                .Select(dispute => new Warning(new BilledInSpiteOfDispute(dispute.Statement.Number, dispute.Id)))
        );
        return issued;
    }

    private List<InvoiceIssued> EarlierOf(StatementDrafted statement, StatementBook all) =>
        [
            .. statement
                .Adjusts.Where(number => all.Find(number)!.Counts)
                .Select(number =>
                    _byStatement.GetValueOrDefault(number)
                    ?? throw new RefusedException(new OriginalIsNotBilled(statement.Number, number))
                ),
        ];

    /// <summary>A statement whose days cancel each other out still gets a line, since no invoice is without one.</summary>
    private async Task<List<InvoiceLine>> LinesAsync(StatementDrafted statement, StatementBook all)
    {
        var energies = (await _energy.OfAsync(statement, all)).ToLookup(
            line => (line.Key.Product, line.Key.Component),
            line => line.Value.Joules
        );
        var days = statement.Days.SelectMany(day => day.Lines).ToList();
        return
        [
            .. from total in Total.Merge(days).DefaultIfEmpty(days[0] with { Amount = Money.Zero })
            let joules = energies[(total.Product, total.Component)]
            select new InvoiceLine(
                total.Product,
                total.Component,
                LineNames.Of(total.Product, total.Component),
                joules.Any() ? new(joules.Sum()) : null,
                total.Amount
            ),
        ];
    }
}

public sealed record DraftsAreNotBilled(IReadOnlyList<long> Numbers) : Message;

public sealed record AgentDoesNotBillItself(Party Agent) : Message;

public sealed record OriginalIsNotBilled(long Statement, long Original) : Message;

public sealed record InvoiceDateIsTooEarly(LocalDate Date, long Statement, LocalDate First) : Message;

public sealed record BilledInSpiteOfDispute(long Statement, long Dispute) : Message;
