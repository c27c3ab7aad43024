using Ledger.Evidence.Log;
using Ledger.Formats.Invoices;
using Ledger.Formats.Reports;
using Ledger.Store.Projections;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

public sealed record JournalQuery(ReportQuery Query, bool WithOpenItems = false);

/// <summary>
/// Makes a double-entry journal: a transaction for each day's first run, and one for what each rerun changed. So books
/// that have taken it over only ever get more, and its balances are the positions.
/// </summary>
public sealed class JournalReport() : Query<JournalQuery>("journal")
{
    private static readonly Parameter<bool> WithOpenItems = Parameter.Flag(
        "open-items",
        "Add the invoices for these days, and their payments"
    );

    private static readonly Columns<Line> Columns = new()
    {
        { "day", line => line.Day },
        { "position", line => line.Position },
        { "description", line => line.Description },
        { "account", line => line.Account },
        { "amount_eur", line => line.Amount },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Journal",
            Summary = "A double-entry journal, for bookkeeping",
            Details = "As a table, it is the text that hledger reads.",
            Right = Right.ReadOwn,
            Parameters = [.. Common.Query, WithOpenItems],
            Columns = Columns,
            Examples = ["journal 2025-06 --out june.journal", "journal 2025-06 --party ELIA --format csv"],
        };

    public override JournalQuery Read(Arguments given) => new(given.ReportQuery(), given.Get(WithOpenItems));

    public override async Task<Report> RunAsync(JournalQuery request, LedgerSession session)
    {
        var query = request.Query;
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (calendar, _) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var headers = await snapshot.HeadersAsync(snapshot.Everything.Of<DaySettled>() with { Days = query.Period });
        var documents = await session.Ledger.DocumentsAsync<DayAdjustments>(
            headers.ConvertAll(header => header.Position),
            session.Cancellation
        );
        var causes = await RerunCauses.OfAsync(documents.Values, query, snapshot, session);
        var lines = (
            from day in headers.GroupBy(header => header.Days!.Value.First).OrderBy(day => day.Key)
            from header in day
            let run = documents[header.Position]
            let isFirst = header == day.First()
            from posting in PostingsOf([
                .. TotalRow.Read(isFirst ? run.Totals : run.Changes).Where(total => query.Concerns(total.Party)),
            ])
            select new Line(
                day.Key,
                header.Position,
                isFirst
                    ? $"Run {header.CommitEnd}"
                    : $"Rerun {header.CommitEnd}: {string.Join(", ", causes.Of(run, change => query.Concerns(change.Party)).Select(cause => cause.Reason).Distinct())}",
                posting.Account,
                posting.Amount
            )
        ).ToList();
        if (request.WithOpenItems)
            lines.AddRange(await BillingLinesAsync(query, snapshot));

        return Report.Of(query.Title("Journal"), snapshot.At, lines, Columns) with
        {
            Notices = calendar.Notices(),
            CommentMark = ";",
            Narrative =
            [
                "; A positive amount is owed to the party.",
                "commodity 1000.00 EUR",
                .. lines
                    .GroupBy(line => line.Position)
                    .SelectMany(same =>
                        same.Select(line => $"    {line.Account, -52}  {line.Amount, 14} EUR")
                            .Prepend(
                                $"{same.First().Day.Iso()} * ({same.Key}) {same.First().Description.Replace(';', ',')}"
                            )
                            .Prepend("")
                    ),
            ],
        };
    }

    /// <summary>An invoice moves a party's amounts to its open items, and a payment moves those to the bank.</summary>
    private static async Task<List<Line>> BillingLinesAsync(ReportQuery query, Snapshot snapshot)
    {
        Dictionary<long, InvoiceIssued> invoices = [];
        List<Line> lines = [];
        foreach (
            var recorded in await snapshot.ReadAsync<LedgerEvent>(
                BillingLog.Filter(snapshot) with
                {
                    Days = query.Period,
                }
            )
        )
        {
            if (recorded.Event is InvoiceIssued invoice && query.Concerns(invoice.Party.Code))
            {
                var party = AccountOf((invoices[invoice.Number] = invoice).Party.Code);
                Add(
                    invoice.Date,
                    InvoiceWords.TitleOf(invoice),
                    [
                        ($"open-items:{party}", invoice.Gross),
                        ($"parties:{party}:billed", -invoice.Net),
                        ("vat", -invoice.VatAmount),
                    ]
                );
            }
            else if (recorded.Event is PaymentMatched match)
            {
                var shares = match.Shares.Where(share => invoices.ContainsKey(share.Invoice)).ToList();
                Add(
                    match.Booked,
                    $"Bank entry {match.Entry}{(match.Rule == MatchRules.Undone ? ", match taken back" : "")}",
                    [
                        .. shares.Select(share =>
                            ($"open-items:{AccountOf(invoices[share.Invoice].Party.Code)}", -share.Amount)
                        ),
                        ("bank", shares.Sum(share => share.Amount)),
                    ]
                );
            }

            void Add(LocalDate day, string description, (string Account, Money Amount)[] postings) =>
                lines.AddRange(
                    postings
                        .Where(posting => !posting.Amount.IsZero)
                        .Select(posting => new Line(
                            day,
                            recorded.Position,
                            description,
                            posting.Account,
                            posting.Amount
                        ))
                );
        }

        return lines;
    }

    /// <summary>One party's amounts do not balance by themselves, so a clearing account takes the other side.</summary>
    private static IEnumerable<(string Account, Money Amount)> PostingsOf(List<Total> totals) =>
        totals
            .Select(total => ($"parties:{AccountOf(total.Party)}:{total.Product}:{total.Component}", total.Amount))
            .Concat(totals.Sum(total => total.Amount) is { IsZero: false } rest ? [("clearing", -rest)] : []);

    /// <summary>In a journal, a colon parts accounts, a semicolon begins a comment, and two spaces end the name.</summary>
    private static string AccountOf(Party party) =>
        string.Join(' ', VisibleText.Of(party.Code).Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Replace(':', '_')
            .Replace(';', '_');

    private sealed record Line(LocalDate Day, long Position, string Description, string Account, Money Amount);
}
