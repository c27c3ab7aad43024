using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Registers the groups of areas that allocate capacity to reserves together, with their terms.</summary>
internal sealed class ApplicationsTable()
    : FactTable(
        FactTables.Applications,
        required: [new("application", "WEST"), new("areas", "BE FR")],
        optional:
        [
            new("products"),
            new("pricing"),
            new("adjustment_factor"),
            new("markup"),
            new("threshold"),
            new("reference_days", IsFreeText: true),
            .. Validity,
        ]
    )
{
    private const int MostDaysBack = Application.MostDaysBack;
    private static readonly Bounds Factor = new(0, 100, "times");
    private static readonly Bounds Surcharge = new(0, 1_000_000, "EUR/MW/h");

    protected override FactLine? Read(Sheet row)
    {
        var line = Line(row["areas"], row["application"].Name(), row.Validity(), () =>
            Cells.Of(
                ("application", row["application"].Name()),
                ("areas", row["areas"].List(code => row.Intake.Names.AreaNamed(code, "areas").Code))
            )
        );
        return WithOptional(
            line,
            new(row["products"], ReadProducts),
            new(row["pricing"], cell => cell.OneOf("pay-as-cleared", "pay-as-bid")),
            new(row["adjustment_factor"], cell => cell.Number(Factor)),
            new(row["markup"], cell => cell.Number(Surcharge)),
            new(row["threshold"], cell => cell.Number(Surcharge)),
            new(row["reference_days"], ReadDaysBack)
        );
    }

    private static string ReadProducts(Cell cell) =>
        cell.List(code =>
            BidsTable.Products.Contains(new(code.ToLowerInvariant()))
                ? code.ToLowerInvariant()
                : throw cell.Fault(
                    new NotOneOfChoices(Excerpt.From(code), [.. BidsTable.Products.Select(product => product.Code)])
                )
        );

    private static string ReadDaysBack(Cell cell) =>
        cell.List(text =>
            int.TryParse(text, out var back) && back is >= 1 and <= MostDaysBack
                ? $"{back}"
                : throw cell.Fault(new NotDaysBack(Excerpt.From(text), MostDaysBack))
        );
}
