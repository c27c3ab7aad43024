using Ledger.Domain.NettingSettlement;
using Ledger.Store.Settling;

namespace Ledger.Store.Reports;

/// <summary>
/// Each area's netting in each quarter-hour: volumes, prices, opportunity cost and rent (Settlement, Art. 8). It is the
/// working of each day's latest run, computed again from that run's inputs.
/// </summary>
public static class RentsReport
{
    private static readonly Columns<Row> Columns = new()
    {
        ["start"] = row => row.Start,
        ["party"] = row => row.Posting.Account.Party.Code,
        ["area"] = row => row.Posting.Account.Area?.Code,
        ["period"] = row => row.Working.IsPerCycle ? "cycle" : "quarter-hour",
        ["import_mwh"] = row => row.Area.ImportMwh.ToDecimal(),
        ["export_mwh"] = row => row.Area.ExportMwh.ToDecimal(),
        ["initial_price"] = row => row.PerMwh(row.Area.InitialPaymentEur),
        ["final_price"] = row => row.PerMwh(row.Area.PaymentEur),
        ["opportunity_cost_eur"] = row => Money.Round(row.Area.OpportunityCostEur),
        ["initial_rent_eur"] = row => Money.Round(row.Area.InitialRentEur),
        ["rent_eur"] = row => Money.Round(row.Area.RentEur),
        ["amount_eur"] = row => row.Posting.Amount,
        ["region"] = row =>
            row.Working.Pools.FirstOrDefault(pool => pool.WeightsMwh.ContainsKey(row.Area.Area))?.Region,
    };

    public static async Task<Report> AnswerAsync(Question question, LedgerDatabase ledger, Work work)
    {
        var snapshot = await ledger.AsOfAsync(question.AsOf, work.Cancellation);
        var calendar = await Calendar.FromEventsAsync(snapshot, question.Period, work);
        var rows = work.MapAsync("Recomputing", [.. calendar.Days.Where(day => day.Run is not null)], async day =>
                (
                    Day: new MarketDay(day.Day),
                    Workings: DaySettlement.WorkingsOf(
                        await snapshot.Earlier(day.Run!.Basis.Position).InputsAsync(day.Day),
                        day.Run.Basis.RulesVersion,
                        product => product == Product.Netting
                    )
                )
            )
            .SelectMany(day =>
                from working in day.Workings.OfType<NettingWorking>()
                from posting in working.Entry.Postings
                where posting.Account.Area is not null && question.Concerns(posting.Account.Party)
                let area = posting.Account.Area!.Value
                select new Row(
                    day.Day.At(working.Entry.Period.Start),
                    working,
                    posting,
                    working.Areas.FirstOrDefault(netted => netted.Area == area)
                        ?? ImbalanceNetting.Describe(area, default, default)
                )
            );
        return Report.Of(question.Title("Netting rents"), snapshot.At, rows, Columns) with
        {
            Notices = calendar.Notices(),
        };
    }

    private sealed record Row(Instant Start, NettingWorking Working, Posting Posting, AreaNetting Area)
    {
        /// <summary>Art. 8(10): an area that imports as much as it exports keeps the initial price. With no volume there is no price.</summary>
        public decimal? PerMwh(Fraction eur) =>
            !Area.NetImportMwh.IsZero ? (eur / Area.NetImportMwh).ToDecimal()
            : Area.ImportMwh.IsZero ? null
            : Working.InitialPrice;
    }
}
