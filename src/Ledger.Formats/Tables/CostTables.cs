using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class MembersTable()
    : FactTable(
        FactTables.Members,
        ["tso", "country", "consumption_gwh", "participating"],
        ["represented_by", "population", "regions", .. Validity]
    )
{
    private static readonly Bounds Consumption = new(0.01m, 100_000_000, "GWh");
    private static readonly Bounds People = new(0.01m, 10_000_000_000, "people");

    protected override FactLine? Read(Sheet row)
    {
        var tso = row["tso"].Party().Code;
        row["valid_from"].Optional(cell => cell.MarketDate());
        return Line(row["consumption_gwh"], tso, row.Validity(), () =>
            Cells.Of(
                ("tso", tso),
                ("country", row["country"].Name()),
                ("consumption_gwh", row["consumption_gwh"].Number(Consumption)),
                ("participating", row["participating"].YesOrNo()),
                (
                    "represented_by",
                    row["represented_by"].OptionalText(cell => cell.Party().Code) is var other && other != tso
                        ? other
                        : null
                ),
                ("population", row["population"].OptionalText(cell => cell.Number(People))),
                ("regions", row["regions"].OptionalText(cell => cell.List(name => name.ToUpperInvariant())))
            )
        );
    }
}

internal sealed class PlatformCostsTable()
    : FactTable(FactTables.PlatformCosts, ["id", "date", "kind", "paid_by", "amount_eur"], ["region"])
{
    protected override FactLine? Read(Sheet row) =>
        Line(row["amount_eur"], row["id"].Code(), DayRange.All, () =>
            Cells.Of(
                ("id", row["id"].Code()),
                ("date", row["date"].MarketDate().Iso()),
                ("kind", row["kind"].OneOf("establishing", "operating", "study")),
                ("paid_by", row["paid_by"].Party().Code),
                ("amount_eur", row["amount_eur"].Number(Bounds.Payment)),
                ("region", row["region"].OptionalText(cell => cell.Name()))
            )
        );
}

internal sealed class VotesTable() : FactTable(FactTables.Votes, ["decision", "date", "tso", "vote"], ["region"])
{
    protected override FactLine? Read(Sheet row)
    {
        var (decision, tso) = (row["decision"].Code(), row["tso"].Party().Code);
        return Line(row["vote"], $"{tso} on {decision}", DayRange.All, () =>
            Cells.Of(
                ("decision", decision),
                ("date", row["date"].MarketDate().Iso()),
                ("tso", tso),
                ("vote", row["vote"].OneOf("yes", "no", "abstain")),
                ("region", row["region"].OptionalText(cell => cell.Name()))
            )
        );
    }
}
