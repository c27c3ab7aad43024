using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Domain.Billing;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Billing;
using Ledger.UseCases.Closing;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Requesting;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>The home page. Staff see how far the month is from its close, and a party sees its own bill.</summary>
[Needs(Right.ReadOwn)]
public sealed class IndexPage : LedgerPage
{
    private const int PartiesAtEachEnd = 5;
    private const int MostDaysOfDeliveries = 31;

    public override string Title =>
        IsLoaded ? $"{(Query.Party is { } party ? $"{party}: " : "")}{PeriodNames.NameOf(Period)}" : "The month";

    public MonthCalendar Calendar { get; private set; } = new(default, new Dictionary<string, Row>());

    public bool IsEmpty => Calendar.Days.Count == 0;

    public NextAction? Next { get; private set; }

    public List<(string Figure, string Meaning)> Tiles { get; } = [];

    public IReadOnlyList<Row> Steps { get; private set; } = [];

    public List<Grid> Grids { get; } = [];

    public IReadOnlyList<Row> Deliveries { get; private set; } = [];

    /// <summary>Sums up what one sender owes for one day.</summary>
    public static (string State, string Mark) MarkOf(IEnumerable<Row> owed) =>
        owed.All(row => row["state"].Text == "complete") ? ("complete", "✓")
        : owed.Any(row => row["state"].Text != "missing") ? ("partial", "½")
        : owed.Any(row => row["late"].Text == "yes") ? ("missing", "✕")
        : ("expected", "·");

    protected override async Task LoadAsync()
    {
        var months = new DayRange(
            Query.Period.First.With(DateAdjusters.StartOfMonth),
            Query.Period.Last.With(DateAdjusters.EndOfMonth)
        );
        var days = await RowsAsync(AskAsync(new DaysReport(), Query with { Period = months }));
        Calendar = new(months.First, days.ToDictionary(day => day["day"].Text!));
        Download = Api($"days/{months}");
        if (IsEmpty)
            return;

        // Only the notices of the positions are shown, since the steps and the calendar say the rest.
        var positions = await GridAsync(await AskAsync(new PositionsReport(), Query));
        var statements = await RowsAsync(AskAsync(new StatementsReport(), new(Query)));
        var invoices = await RowsAsync(AskAsync(new InvoicesReport(), Query));
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        var stated = (await StatementLog.TouchingAsync(snapshot, Query))
            .Where(statement => statement.Status == StatementStatus.Approved)
            .SelectMany(statement => statement.Content.Days)
            .Where(day => Query.Period.Contains(day.Day))
            .SelectMany(day => day.Lines)
            .ToLookup(line => line.Party.Code, line => line.Amount);
        var parties = positions.Rows.ToLookup(row => row["party"].Text!, row => row.Amount);
        List<Net> nets =
        [
            .. parties
                .Select(party => party.Key)
                .Union(stated.Select(party => party.Key))
                .Select(party => new Net(
                    party,
                    parties[party].Sum(amount => amount),
                    stated[party].Sum(amount => amount)
                ))
                .OrderByDescending(net => net.Amount.Cents),
        ];

        if (Query.Party is null)
            await ShowCloseAsync(nets, statements, invoices, snapshot);
        else
            ShowBill(nets.FirstOrDefault() ?? new("", default, default), positions, statements, invoices);
    }

    private static string Eur(Money amount) => $"{Math.Abs(amount.Eur):N2} EUR";

    private static string Side(Money amount) => amount.Cents < 0 ? "cost" : "income";

    private static Money Moved(IEnumerable<Money> amounts) =>
        amounts.Where(amount => amount.Cents > 0).Sum(amount => amount);

    private static async Task<List<Row>> RowsAsync(Task<Report> asking)
    {
        var report = await asking;
        return await report.Rows.Select(values => new Row(report.Columns, values)).ToListAsync();
    }

    private async Task ShowCloseAsync(List<Net> nets, List<Row> statements, List<Row> invoices, Snapshot snapshot)
    {
        // Both read the period's values, and only a new event or a new day changes them.
        var key = (At.Position, Query.Period, AsOfText, MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant()));
        var progress = await Session.Ledger.RememberAsync(key, ProgressAsync);
        (Steps, Deliveries) = (progress.Steps, progress.Deliveries);
        Tell(progress.Notices);

        var final = statements.FindAll(row => row["status"].Text == "approved");
        var agent = new BillingTerms(snapshot.Reference, MarketTime.DayOf(At.Time!.Value)).Agent;
        var hasUnbilled =
            agent is not null
            && final.Exists(row =>
                row["party"].Text != agent.Value.Code
                && !invoices.Exists(invoice => invoice["statement"] == row["number"])
            );
        Next = NextAction.Of(
            this,
            Steps,
            (await RequestLog.TouchingAsync(snapshot, DayRange.All)).Where(request => request.IsWaiting),
            invoices,
            hasUnbilled
        );

        Tiles.Add(
            (
                Eur(Moved(nets.Select(net => net.Amount))),
                $"changes hands between {Phrases.Count(nets.Count, "party", "parties")}"
            )
        );
        var days = Calendar.Days.Where(day => Query.Period.Contains(MarketTime.ParseDate(day.Key))).ToList();
        Tiles.Add(($"{days.Count(day => day.Value["state"].Text == "settled")} of {days.Count}", "days are settled"));
        Tiles.Add(($"{final.Count} of {statements.Count}", "statements are final"));
        if (final.Count > 0)
            Tiles.Add((Eur(Moved(nets.Select(net => net.Unstated))), "has moved since the final statements"));

        var isCut = nets.Count > 2 * PartiesAtEachEnd;
        Grids.Add(
            NetsOf(
                isCut ? "The largest positions, in EUR" : "Positions, in EUR",
                isCut ? [.. nets[..PartiesAtEachEnd], .. nets[^PartiesAtEachEnd..]] : nets,
                net => net.Amount,
                "/explain"
            ) with
            {
                HasTotal = false,
            }
        );
        if (final.Count > 0 && nets.FindAll(net => !net.Unstated.IsZero) is [_, ..] changed)
            Grids.Add(
                NetsOf(
                    "Changes since the final statements, in EUR",
                    [.. changed.OrderByDescending(net => net.Unstated.Cents)],
                    net => net.Unstated,
                    "/history"
                )
            );
    }

    private async Task<CloseProgress> ProgressAsync()
    {
        var checklist = await ChecklistReport.OfAsync(
            Query,
            checksPlatforms: false,
            Session with
            {
                Words = Reader.Pages.Word,
            }
        );
        var deliveries =
            Query.Period.DayCount <= MostDaysOfDeliveries
                ? await RowsAsync(AskAsync(new DeliveriesReport(), new DeliveriesReport().Read(Given)))
                : [];
        return new(await RowsAsync(Task.FromResult(checklist)), deliveries, checklist.Notices);
    }

    private void ShowBill(Net net, Grid positions, List<Row> statements, List<Row> invoices)
    {
        Tiles.Add((Eur(net.Amount), $"is the net {Side(net.Amount)} of the latest runs"));
        if (statements.Exists(statement => statement["status"].Text == "approved"))
            Tiles.Add((Eur(net.Stated), $"is the net {Side(net.Stated)} on final statements"));
        if (
            invoices.Sum(invoice => invoice.Amount - invoice["paid_eur"].Money!.Value) is var open
            && invoices.Count > 0
        )
            Tiles.Add(
                open.IsZero
                    ? ("Paid", "Nothing is open on its invoices")
                    : (Eur(open), $"is still to be {(open.Cents < 0 ? "paid" : "received")} on invoices, with VAT")
            );

        Grids.Add(
            positions with
            {
                Caption = "What it is for. A positive amount is paid to the party",
                Columns = ["product", "component", "amount_eur"],
                Bar = "amount_eur",
                Link = (row, column) => column == "amount_eur" ? Explain(row) : null,
            }
        );
        Grids.Add(
            new("Statements", ["number", "kind", "status", "amount_eur"], statements)
            {
                Empty = "No statement has been drafted yet.",
                Link = (row, column) =>
                    column is "number" or "amount_eur" ? Link($"/statements/{row["number"]}") : null,
            }
        );
        if (invoices.Count > 0)
            Grids.Add(
                new("Invoices", ["number", "type", "amount_eur", "due", "state"], invoices)
                {
                    Link = (_, column) => column == "number" ? Link("/invoices") : null,
                }
            );
    }

    private Grid NetsOf(string caption, List<Net> nets, Func<Net, Money> amountOf, string page) =>
        Grid.Of(caption, nets, new() { { "party", net => net.Party }, { "amount_eur", net => amountOf(net) } }) with
        {
            Bar = "amount_eur",
            Empty = "No day of this period has a run yet.",
            Link = (row, column) => column == "party" ? Link(page, ("party", row["party"])) : null,
        };

    private sealed record CloseProgress(List<Row> Steps, List<Row> Deliveries, IReadOnlyList<Message> Notices);

    private sealed record Net(string Party, Money Amount, Money Stated)
    {
        public Money Unstated => Amount - Stated;
    }
}
