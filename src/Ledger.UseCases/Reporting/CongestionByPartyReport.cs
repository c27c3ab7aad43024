using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Gives a row for each party's part of each border direction's income.</summary>
public sealed class CongestionByPartyReport() : Query<ReportQuery>("congestion")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "product", row => row.Part.Product.Code },
        { "from", row => row.Route.From.Code },
        { "to", row => row.Route.To.Code },
        { "party", row => row.Part.Party.Code },
        { "component", row => row.Part.Component.Code },
        { "income_eur", row => row.Part.Amount },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Congestion income by party",
            Summary = "Each party's part of the congestion income",
            Right = Right.ReadOwn,
            Parameters = Common.Query,
            Columns = Columns,
            ChosenBy = Parameter.Flag("by-party", "Give a row for each party's part"),
            Route = "congestion/{period}/parties",
            Examples = ["congestion 2025-06 --by-party --format csv"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQuery();

    public override Task<Report> RunAsync(ReportQuery query, LedgerSession session) =>
        CongestionIncomes.ReportAsync(
            query,
            income => CongestionIncomes.PartsOf(income).Select(part => new Row(income.Route, part)),
            Columns,
            session
        );

    private sealed record Row(Route Route, Total Part);
}
