using Ledger.Domain.Deliveries;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Delivering;

/// <summary>Lists each expectation by day, and says who is late.</summary>
public sealed class DeliveriesReport() : Query<ReportQuery>("deliveries")
{
    private const int MostSenders = 20;

    private static readonly Columns<Delivery> Columns = new()
    {
        { "day", delivery => delivery.Day.Date },
        { "sender", delivery => delivery.Expectation.Sender },
        { ExpectReport.SeriesColumns, delivery => delivery.Expectation.Series },
        { "state", delivery => delivery.StateName },
        { "missing_seconds", delivery => delivery.MissingSeconds },
        { "due_at", delivery => delivery.DueAt },
        { "late", delivery => delivery.IsLate ? "yes" : "no" },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Deliveries",
            Summary = "Each expected delivery by day, and how much of it is missing",
            Details =
                "`state` is `complete`, `partial` or `missing`. It ends with status 3 if a delivery is not complete.",
            Right = Right.ReadAll,
            Parameters = [Common.Period, Common.AsOf],
            Columns = Columns,
            Examples = ["deliveries 2025-06"],
        };

    public override ReportQuery Read(Arguments given) => new(given.Get(Common.Period), given.Get(Common.AsOf));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var deliveries = await Deliveries.OfAsync(snapshot, query.Period, session.Context, query.AsOf);
        return Report.Of(query.Title("Deliveries"), snapshot.At, deliveries, Columns) with
        {
            HasGaps = deliveries.Exists(delivery => !delivery.IsComplete),
            Notices = deliveries.Count == 0 ? [new NothingIsExpected(query.Period)] : Owing(deliveries),
        };
    }

    private static List<Message> Owing(List<Delivery> deliveries) =>
        deliveries
            .Where(delivery => !delivery.IsComplete)
            .GroupBy(delivery => (delivery.Expectation.Sender, delivery.IsLate))
            .OrderByDescending(owed => owed.Key.IsLate)
            .Select(owed => new SenderOwes(
                owed.Key.Sender,
                owed.Key.IsLate,
                DayRange.Covering(owed.Select(delivery => delivery.Day.Date)),
                owed.Min(delivery => delivery.DueAt)
            ))
            .AtMost(MostSenders);
}

public sealed record NothingIsExpected(DayRange Period) : Message;

public sealed record SenderOwes(string Sender, bool IsLate, IReadOnlyList<DayRange> Days, Instant FirstDue) : Message;
