using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Formats.Reports;
using Ledger.UseCases.Reporting;

namespace Ledger.App.Pages;

/// <summary>Congestion income by border, and who got it.</summary>
[Needs(Right.ReadOwn)]
public sealed class CongestionPage : LedgerPage
{
    public override string Title => "Congestion income";

    public Grid Incomes { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var rows = (await GridAsync(await AskAsync(new CongestionByPartyReport(), Query))).Rows;
        Incomes = Given.Text("from") is { } from
            ? Parts([.. rows.Where(row => (row["from"].Text, row["to"].Text) == (from, Given.Text("to")))])
            : Borders(rows);
        Download = Api($"congestion/{Period}", ("party", Query.Party));
    }

    private static Money Sum(IEnumerable<Row> rows) => rows.Sum(row => row["income_eur"].Money ?? default);

    private Grid Borders(IReadOnlyList<Row> rows)
    {
        Columns<List<Row>> columns = new()
        {
            { "from", same => same[0]["from"].Text },
            { "to", same => same[0]["to"].Text },
            { "income", same => Sum(same) },
        };
        foreach (var product in rows.Select(row => row["product"].Text!).Distinct())
            columns.Add(product, same =>
                same.FindAll(row => row["product"].Text == product) is [_, ..] own ? Sum(own) : null
            );
        return Grid.Of(
            "By border direction and product, in EUR",
            rows.GroupBy(row => (row["from"], row["to"]), (_, same) => same.ToList())
                .OrderByDescending(same => Sum(same).Cents),
            columns
        ) with
        {
            Bar = "income",
            Empty = "No run of this period has congestion income.",
            Link = (row, column) => row[column].Money is null ? null : Here(("from", row["from"]), ("to", row["to"])),
        };
    }

    private Grid Parts(List<Row> rows) =>
        new(
            $"Who got the income of {Given.Text("from")}→{Given.Text("to")}",
            ["product", "party", "component", "income_eur"],
            rows
        )
        {
            Bar = "income_eur",
            Link = (row, column) =>
                column == "income_eur" && row["party"] != default
                    ? Explain(row, ("from", row["from"]), ("to", row["to"]))
                    : null,
        };
}
