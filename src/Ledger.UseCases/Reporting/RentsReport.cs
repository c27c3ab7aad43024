using Ledger.Domain.Rules.Netting;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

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
        ["period"] = row => row.Calculation.IsPerCycle ? "cycle" : "quarter-hour",
        ["import_mwh"] = row => row.Area.ImportMwh.ToDecimal(),
        ["export_mwh"] = row => row.Area.ExportMwh.ToDecimal(),
        ["initial_price"] = row => row.PerMwh(row.Area.InitialPaymentEur),
        ["final_price"] = row => row.PerMwh(row.Area.PaymentEur),
        ["opportunity_cost_eur"] = row => Money.Round(row.Area.OpportunityCostEur),
        ["initial_rent_eur"] = row => Money.Round(row.Area.InitialRentEur),
        ["rent_eur"] = row => Money.Round(row.Area.RentEur),
        ["amount_eur"] = row => row.Posting.Amount,
        ["region"] = row =>
            row.Calculation.Pools.FirstOrDefault(pool => pool.WeightsMwh.ContainsKey(row.Area.Area))?.Region,
    };

    public static async Task<Report> AnswerAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var calendar = await Calendar.FromEventsAsync(snapshot, query.Period, work);
        var rows = work.MapAsync("Recomputing", [.. calendar.Days.Where(day => day.Run is not null)], async day =>
                (
                    Day: new MarketDay(day.Day),
                    Calculations: snapshot
                        .RuleBook[day.Run!.Basis.RulesVersion]
                        .Calculate(await snapshot.Earlier(day.Run.Basis.Position).InputsAsync(day.Day), product =>
                            product == Product.Netting
                        )
                        .Select(result => result.Calculation)
                )
            )
            .SelectMany(day =>
                from calculation in day.Calculations.OfType<NettingCalculation>()
                from posting in calculation.Entry.Postings
                where posting.Account.Area is not null && query.Concerns(posting.Account.Party)
                let area = posting.Account.Area!.Value
                select new Row(
                    day.Day.At(calculation.Entry.Period.Start),
                    calculation,
                    posting,
                    calculation.Areas.FirstOrDefault(netted => netted.Area == area)
                        ?? ImbalanceNetting.Describe(area, default, default)
                )
            );
        return Report.Of(query.Title("Netting rents"), snapshot.At, rows, Columns) with
        {
            Notices = calendar.Notices(),
        };
    }

    private sealed record Row(Instant Start, NettingCalculation Calculation, Posting Posting, AreaNetting Area)
    {
        /// <summary>Art. 8(10): an area that imports as much as it exports keeps the initial price. With no volume there is no price.</summary>
        public decimal? PerMwh(Fraction eur) =>
            !Area.NetImportMwh.IsZero ? (eur / Area.NetImportMwh).ToDecimal()
            : Area.ImportMwh.IsZero ? null
            : Calculation.InitialPrice;
    }
}
