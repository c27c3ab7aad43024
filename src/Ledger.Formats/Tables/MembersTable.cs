using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>
/// Registers the members of the platform, with what decides their votes and their shares of its costs.
/// </summary>
internal sealed class MembersTable()
    : FactTable(
        FactTables.Members,
        required:
        [
            new("tso", "RTE"),
            new("country", "FR"),
            new("consumption_gwh", "440000"),
            new("participating", "yes"),
        ],
        optional: [new("represented_by"), new("population"), new("regions"), .. Validity]
    )
{
    private static readonly Bounds Consumption = new(0.01m, 100_000_000, "GWh");
    private static readonly Bounds People = new(0.01m, 10_000_000_000, "people");

    protected override FactLine? Read(Sheet row)
    {
        var tso = row["tso"].Party().Code;
        row["valid_from"].Optional(cell => cell.MarketDate());
        var line = Line(row["consumption_gwh"], tso, row.Validity(), () =>
            Cells.Of(
                ("tso", tso),
                ("country", row["country"].Name()),
                ("consumption_gwh", row["consumption_gwh"].Number(Consumption)),
                ("participating", row["participating"].YesOrNo())
            )
        );
        return WithOptional(
            line,
            new(row["represented_by"], cell => cell.Party().Code is var other && other != tso ? other : null),
            new(row["population"], cell => cell.Number(People)),
            new(row["regions"], cell => cell.List(name => name.ToUpperInvariant()))
        );
    }
}
