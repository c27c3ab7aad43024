using Ledger.Domain.Billing;
using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Sets the dated parameters of the rules.</summary>
internal sealed class ParametersTable()
    : FactTable(
        FactTables.Parameters,
        required: [new("name", "price-limit", IsFreeText: true), new("value", "15000")],
        optional: Validity
    )
{
    private static readonly Bounds Limit = new(0, Bounds.Price.Most, "EUR/MWh");
    private static readonly Bounds Tolerances = new(0, 1_000, "MWh");
    private static readonly Bounds Ages = new(0, 366, "days");
    private static readonly Bounds Versions = new(1, 1_000, "");

    protected override FactLine? Read(Sheet row)
    {
        var name = row["name"]
            .OneOf(
                DayRegister.PriceLimitParameter,
                DayRegister.NettingPeriodParameter,
                DayRegister.NettingToleranceParameter,
                DayRegister.RegionPoolingParameter,
                DayRegister.DirectSecondPriceParameter,
                DayRegister.RateAgeParameter,
                DayRegister.CapacityTimeParameter,
                DayRegister.ClosureTimeParameter,
                DayRegister.RulesParameter,
                DayRegister.RulesVersionParameter,
                DayRegister.OperatorParameter,
                BillingTerms.AgentParameter,
                BillingTerms.PaymentDaysParameter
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
            DayRegister.NettingToleranceParameter => value.Number(Tolerances),
            DayRegister.RegionPoolingParameter => value.OneOf("whole", "none"),
            DayRegister.DirectSecondPriceParameter => value.OneOf("own-window", "next-quarter"),
            DayRegister.RateAgeParameter or BillingTerms.PaymentDaysParameter => WholeDays(value),
            BillingTerms.AgentParameter => value.NewParty().Code,
            DayRegister.CapacityTimeParameter or DayRegister.ClosureTimeParameter => TimeOfDay.Canonical(value.Code())
                ?? throw value.Fault(new NotTimeOfDay()),
            DayRegister.OperatorParameter => value.EicCode(),
            DayRegister.RulesVersionParameter => VersionOf(value),
            _ => value.OneOf(RuleSet.All).Name,
        };

    private static string WholeDays(Cell value) =>
        int.TryParse(value.Number(Ages), out var days) ? $"{days}" : throw value.Fault(new DaysNotWhole());

    private static string VersionOf(Cell value) =>
        int.TryParse(value.Number(Versions), out var version)
            ? $"{version}"
            : throw value.Fault(new RulesVersionNotWhole());
}
