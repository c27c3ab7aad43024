using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Formats.Reports;
using Ledger.UseCases.Reporting;

namespace Ledger.App.Pages;

/// <summary>What each party is owed, by product.</summary>
[Needs(Right.ReadOwn)]
public sealed class PositionsPage : LedgerPage
{
    public override string Title => "Positions";

    public Grid Parties { get; private set; } = Grid.None;

    public Grid Days { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var rows = (await GridAsync(await AskAsync(new DailyReport(), Query))).Rows;
        List<string> products = [.. rows.Select(row => row["product"].Text!).Distinct().Order(StringComparer.Ordinal)];
        Parties = Grid.Of(
            "By party and product, in EUR. A positive amount is paid to the party",
            rows.GroupBy(row => row["party"].Text!).OrderByDescending(party => Sum(party).Cents),
            ColumnsOf("party")
        ) with
        {
            Bar = "net",
            Empty = "No day of this period has a run yet.",
            Link = (row, column) => Explain(row, ("product", products.Contains(column) ? column : null)),
        };
        Days = Query.Party is null
            ? Grid.None
            : Grid.Of("By day", rows.GroupBy(row => row["day"].Text!), ColumnsOf("day")) with
            {
                Bar = "net",
                Link = (row, column) =>
                    Link(
                        "/explain",
                        ("party", Query.Party),
                        ("period", row["day"]),
                        ("product", products.Contains(column) ? column : null)
                    ),
            };
        Download = Api($"positions/{Period}", ("party", Query.Party));

        Columns<IGrouping<string, Row>> ColumnsOf(string first)
        {
            Columns<IGrouping<string, Row>> columns = new()
            {
                { first, same => same.Key },
                { "net", same => Sum(same) },
            };
            foreach (var product in products)
                columns.Add(product, same =>
                    same.Where(row => row["product"].Text == product).ToList() is [_, ..] own ? Sum(own) : null
                );
            return columns;
        }
    }

    private static Money Sum(IEnumerable<Row> rows) => rows.Sum(row => row.Amount);
}
