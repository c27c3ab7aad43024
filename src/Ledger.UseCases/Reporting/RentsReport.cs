using Ledger.Domain.Rules.Netting;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>
/// Lists each area's netting in each quarter-hour (Settlement, Art. 8). It calculates each day's latest run again, from
/// that run's inputs and under its version of the rules.
/// </summary>
public sealed class RentsReport() : Query<ReportQuery>("rents")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "start", row => row.Start },
        { "party", row => row.Posting.Account.Party.Code },
        { "area", row => row.Posting.Account.Area?.Code },
        { "period", row => row.Calculation.IsPerCycle ? "cycle" : "quarter-hour" },
        { "import_mwh", row => row.Area.ImportMwh.ToDecimal() },
        { "export_mwh", row => row.Area.ExportMwh.ToDecimal() },
        { "initial_price", row => row.PerMwh(row.Area.InitialPaymentEur) },
        { "final_price", row => row.PerMwh(row.Area.PaymentEur) },
        { "opportunity_cost_eur", row => Money.Round(row.Area.OpportunityCostEur) },
        { "initial_rent_eur", row => Money.Round(row.Area.InitialRentEur) },
        { "rent_eur", row => Money.Round(row.Area.RentEur) },
        { "amount_eur", row => row.Posting.Amount },
        {
            "region",
            row => row.Calculation.Pools.FirstOrDefault(pool => pool.WeightsMwh.ContainsKey(row.Area.Area))?.Region
        },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Netting rents",
            Summary = "Each area's netted volumes, prices, opportunity cost and rent",
            Details = "Prices and rents are before pooling and rounding. `amount_eur` is the posting.",
            Right = Right.ReadOwn,
            Parameters = Common.Query,
            Columns = Columns,
            Examples = ["rents 2025-06-02 --party APG"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQuery();

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var calendar = await Calendar.FromEventsAsync(snapshot, query.Period, session.Context);
        var rows = session
            .Context.MapAsync("Recomputing", [.. calendar.Days.Where(day => day.Run is not null)], async day =>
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
