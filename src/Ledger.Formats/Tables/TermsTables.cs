using Ledger.Domain.CongestionIncome;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class SharingKeysTable()
    : FactTable(
        FactTables.SharingKeys,
        ["area_a", "area_b", "party", "share"],
        ["interconnector", "contribution", "reason", .. Validity]
    )
{
    public override bool Clash(Cells one, Cells other) =>
        one.Find("interconnector") == other.Find("interconnector")
        && (
            one["party"] == other["party"]
            || (one.Find("contribution") is { } given && other.Find("contribution") is { } also && given != also)
        );

    public override FaultException? Check(IReadOnlyList<Cells> rows) =>
        SharingKey.From(rows).Weights.Sum(owner => owner.Weight) is var sum && sum != 1
            ? new(
                $"the weights, each contribution × share, must sum to 1 but sum to {Micros.Text(sum.ToDecimal())}. A third is written 1/3",
                "share"
            )
            : null;

    protected override FactLine? Read(Sheet row)
    {
        var border = row.Route("area_a", "area_b").Border;
        return Line(row["share"], border.ToString(), row.Validity(), () =>
            BordersTable
                .CellsOf(border)
                .With("party", row["party"].Party().Code)
                .With("share", row["share"].Share().ToString())
                .With("interconnector", row["interconnector"].OptionalText(cell => cell.Code().ToUpperInvariant()))
                .With("contribution", row["contribution"].OptionalText(cell => cell.Share().ToString()))
                .With("reason", row["reason"].OptionalText(cell => cell.Text()))
        );
    }
}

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

internal sealed class RatesTable() : FactTable(FactTables.Rates, ["currency", "date", "per_eur"], [])
{
    protected override FactLine? Read(Sheet row)
    {
        var (currency, date) = (row["currency"].Currency(), row["date"].Date());
        if (currency == "EUR")
            return row["per_eur"].Number(Bounds.Rate) == "1" ? null : throw row["per_eur"].Fault("a euro is one euro");
        return Line(row["per_eur"], FactTables.RateKey(currency, date), DayRange.All, () =>
            Cells.Of(("currency", currency), ("date", date.Iso()), ("per_eur", row["per_eur"].Number(Bounds.Rate)))
        );
    }
}
