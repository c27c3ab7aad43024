using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

public sealed record InputsQuery(ReportQuery Query, string? Kind = null, string? Product = null, string? Area = null);

/// <summary>Lists the series and timed facts in force.</summary>
public sealed class InputsReport() : Query<InputsQuery>("inputs")
{
    private static readonly Parameter<string?> Kind = Parameter.Text(
        "kind",
        "KIND",
        "Show only this kind, such as flow or price"
    );
    private static readonly Parameter<string?> OnlyProduct = Parameter.Text(
        "product",
        "PRODUCT",
        "Show only this product"
    );
    private static readonly Parameter<string?> OnlyArea = Parameter.Text(
        "area",
        "AREA",
        "Show only this area and its borders"
    );

    private static readonly Columns<InputRow> Columns = new()
    {
        { "kind", row => row.Key.Kind.Code },
        { "product", row => row.Key.Product?.Code },
        { "area", row => row.Key.Area?.Code },
        { "from", row => row.Key.Route?.From.Code },
        { "to", row => row.Key.Route?.To.Code },
        { "direction", row => row.Key.Direction?.Code },
        { "start", row => row.Interval.Start },
        { "end", row => row.Interval.End },
        { "value", row => row.Value },
        { "currency", row => row.Currency },
        { "unit", row => row.Unit },
        { "mw_received", row => row.Received },
        { "party", row => row.Key.Party?.Code },
        { "id", row => row.Id ?? row.Key.Name },
        { "note", row => row.Note },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Inputs",
            Summary = "The values in force",
            Details = "Equal neighbours are merged, and every value is cut at midnight. Flows are in MW.",
            Right = Right.ReadAll,
            Parameters = [.. Common.Query, Kind, OnlyProduct, OnlyArea],
            Columns = Columns,
            Examples = ["inputs 2025-06-02 --kind price --area BE", "inputs 2025-06-02 --as-of 40 --format csv"],
        };

    public override InputsQuery Read(Arguments given) =>
        new(given.ReportQuery(), given.Get(Kind), given.Get(OnlyProduct), given.Get(OnlyArea));

    public override async Task<Report> RunAsync(InputsQuery request, LedgerSession session) =>
        await AnswerAsync(request, await session.SnapshotAsync(request.Query.AsOf), session.Context);

    public static async Task<Report> AnswerAsync(InputsQuery choice, Snapshot snapshot, OperationContext context)
    {
        var query = choice.Query;
        var days = await snapshot.DaysWithInputsAsync(query.Period);
        var rows = context
            .MapAsync("Reading", days, snapshot.InputsAsync)
            .SelectMany(inputs =>
            {
                var register = snapshot.RegisterOn(inputs.Day.Date);
                return inputs
                    .Keys(key => IsChosen(key, register))
                    .SelectMany(
                        key => inputs[key].Within(inputs.Day.Whole),
                        (key, step) => InputRow.From(key, inputs.Day, step.Interval, step.Reading)
                    )
                    .Concat(
                        FactTables
                            .Timed.SelectMany(inputs.Rows, (table, cells) => InputRow.From(table, inputs.Day, cells))
                            .Where(row => IsChosen(row.Key, register))
                    );
            });
        return Report.Of(query.Title("Inputs"), snapshot.At, rows, Columns) with
        {
            Notices = days.Count == 0 ? [new NothingOnRecord(query.Period)] : [],
        };

        bool IsChosen(SeriesKey key, DayRegister register)
        {
            var areas = key.Areas.ToList();
            return Fits(choice.Kind, key.Kind.Code)
                && Fits(choice.Product, key.Product?.Code)
                && (choice.Area is null || areas.Exists(area => Fits(choice.Area, area.Code)))
                && (
                    query.Party is null
                    || key.Party == query.Party
                    || areas.Exists(area => register.TsoOf(area) == query.Party)
                );
        }

        static bool Fits(string? wanted, string? code) =>
            wanted is null || wanted.Equals(code, StringComparison.OrdinalIgnoreCase);
    }
}
