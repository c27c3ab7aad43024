using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class ParametersTable() : FactTable(FactTables.Parameters, ["name", "value"], Validity)
{
    private static readonly Bounds Limit = new(0, Bounds.Price.Most, "EUR/MWh");

    protected override FactLine? Read(Sheet row)
    {
        var name = row["name"]
            .OneOf(
                DayRegister.PriceLimitParameter,
                DayRegister.NettingPeriodParameter,
                DayRegister.RulesParameter,
                DayRegister.OperatorParameter
            );
        return Line(row["value"], name, row.Validity(), () =>
            Cells.Of(("name", name), ("value", ValueOf(name, row["value"])))
        );
    }

    private static string ValueOf(string name, Cell value) =>
        name switch
        {
            DayRegister.PriceLimitParameter => value.Number(Limit),
            DayRegister.NettingPeriodParameter => value.OneOf("quarter-hour", "cycle"),
            DayRegister.OperatorParameter => AreasTable.ReadEic(value),
            _ => value.OneOf(RuleSet.All).Name,
        };
}
