using Ledger.Domain.Rules.CongestionIncome;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Gives a row for each border direction.</summary>
public sealed class CongestionReport() : Query<ReportQuery>("congestion")
{
    private static readonly Columns<BorderIncome> Columns = new()
    {
        { "product", income => income.Product.Code },
        { "from", income => income.Route.From.Code },
        { "to", income => income.Route.To.Code },
        { "mwh", income => income.Sent.Mwh },
        { "income_eur", income => income.Income },
        {
            "shared_as",
            income =>
                string.Join(
                    " | ",
                    CongestionIncomes
                        .PartsOf(income)
                        .Select(part =>
                            $"{part.Party} {part.Amount}{(part.Component == Component.CongestionIncome ? "" : $" ({part.Component})")}".Trim()
                        )
                )
        },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Congestion income",
            Summary = "Congestion income by border direction, and who got it",
            Details = "The costs of capacity adjustments are included. For one party, the income is that party's part.",
            Right = Right.ReadOwn,
            Parameters = Common.Query,
            Columns = Columns,
            Examples = ["congestion 2025-06"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQuery();

    public override Task<Report> RunAsync(ReportQuery query, LedgerSession session) =>
        CongestionIncomes.ReportAsync(query, income => [income], Columns, session);
}
