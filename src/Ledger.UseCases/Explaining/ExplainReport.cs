using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Explaining;

/// <summary>Explains a party's amounts.</summary>
public sealed class ExplainReport() : Query<ExplainAmount>("explain")
{
    private static readonly Parameter<Party?> WhoseAmounts = Common.Party with
    {
        Help = "Whose amounts to explain",
        IsRequired = true,
    };
    private static readonly Parameter<string?> At = Parameter.Text(
        "at",
        "TIME",
        "The quarter-hour, and within it the cycle, to show in full"
    );
    private static readonly Parameter<string?> OnlyProduct = Parameter.Text(
        "product",
        "PRODUCT",
        "Explain only this product"
    );
    private static readonly Parameter<string?> OnlyComponent = Parameter.Text(
        "component",
        "COMPONENT",
        "Explain only this component"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Explanation",
            Summary = "From a party's total down to formula, article, inputs and source rows",
            Details =
                "It shows the entries of the given time in full. Without a time it shows all entries if they are at most 12, and otherwise one of the largest. The kinds of row are `total`, `part`, `posting`, `article`, `formula`, `step`, `term`, `rounding`, `choice`, `input`, `replaced` and `withdrawn`.",
            Right = Right.ReadOwn,
            Parameters =
            [
                Common.Period,
                Common.AsOf,
                WhoseAmounts,
                At,
                OnlyProduct,
                OnlyComponent,
                Common.RulesVersion,
            ],
            Columns = ExplanationTable.Columns,
            Examples =
            [
                "explain 2025-06 --party ELIA",
                "explain 2025-06-02 --party ELIA --at 2025-06-02T12:00:08 --product afrr",
            ],
        };

    public override ExplainAmount Read(Arguments given)
    {
        var query = new ReportQuery(given.Get(Common.Period), given.Get(Common.AsOf), given.Get(WhoseAmounts));
        return new(
            query,
            given.Get(At) is { } time ? Moments.ParseTime(time, query.Period) : null,
            given.Get(OnlyProduct),
            given.Get(OnlyComponent),
            RulesVersion: given.Get(Common.RulesVersion)
        );
    }

    public override async Task<Report> RunAsync(ExplainAmount asked, LedgerSession session) =>
        ExplanationTable.Of(await AmountExplainer.ExplainAsync(asked, session));
}
