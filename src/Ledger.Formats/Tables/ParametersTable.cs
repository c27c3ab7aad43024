using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class ParametersTable() : FactTable(FactTables.Parameters, ["name", "value"], Validity)
{
    private static readonly Bounds Limit = new(0, Bounds.Price.Most, "EUR/MWh");
    private static readonly Bounds Versions = new(1, 1_000, "");

    protected override FactLine? Read(Sheet row)
    {
        var name = row["name"]
            .OneOf(
                DayRegister.PriceLimitParameter,
                DayRegister.NettingPeriodParameter,
                DayRegister.RulesParameter,
                DayRegister.RulesVersionParameter,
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
            DayRegister.RulesVersionParameter => VersionOf(value),
            _ => value.OneOf(RuleSet.All).Name,
        };

    private static string VersionOf(Cell value) =>
        int.TryParse(value.Number(Versions), out var version)
            ? $"{version}"
            : throw value.Fault("a version of the rules is a whole number, such as 1");
}
