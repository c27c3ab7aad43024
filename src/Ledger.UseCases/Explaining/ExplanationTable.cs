using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;

namespace Ledger.UseCases.Explaining;

/// <summary>An explanation as rows for programs, and as lines for the terminal.</summary>
public static class ExplanationTable
{
    private static readonly Columns<Row> Table = new()
    {
        { "kind", row => row.Kind },
        { "start", row => row.Start },
        { "product", row => row.Product?.Code },
        { "component", row => row.Component?.Code },
        { "amount_eur", row => row.Amount },
        { "exact_eur", row => row.Exact?.ToDecimal() },
        { "text", row => row.Text },
        { "value", row => row.Origin?.Value },
        { "position", row => row.Origin?.Header.Position },
        { "user", row => row.Origin?.Header.Actor.User },
        { "recorded_at", row => row.Origin?.Header.Time.WholeSecond() },
        { "file", row => row.Origin?.Source.ToString() },
        { "row", row => (long?)row.Origin?.Rows.First },
        { "last_row", row => (long?)row.Origin?.Rows.Last },
        { "sha256", row => row.Origin?.Source.Sha256.Hex },
        { "reason", row => row.Origin?.Reason },
    };

    internal static IReadOnlyList<Column> Columns => Table;

    public static Report Of(AmountExplanation explanation)
    {
        List<Row> rows =
        [
            .. explanation.Totals.Select(total => new Row("total", $"{total.Product} {total.Component}")
            {
                Product = total.Product,
                Component = total.Component,
                Amount = total.Amount,
            }),
            .. explanation.Parts.Select(part => new Row("part", part.Interval.Local())
            {
                Start = part.Interval.Start,
                Amount = part.Amount,
            }),
            .. explanation.Entries.SelectMany(entry =>
                RowsOf(entry)
                    .Select(row =>
                        row with
                        {
                            Start = entry.Day.At(entry.Explanation.Entry.Period.Start),
                            Product = entry.Explanation.Entry.Product,
                        }
                    )
            ),
        ];
        return Report.Of(explanation.Asked.Query.Title("Explanation"), explanation.At, rows, Table) with
        {
            Notices = explanation.IsComplete ? explanation.Notices : [.. explanation.Notices, new OnlyOneEntryInFull()],
            Narrative = explanation.Parts.Count == 0 ? null : [.. Narrate(explanation)],
        };
    }

    public static string NameOf(Account account) =>
        $"{account.Component}{(account.Area is { } area ? $" of {area}" : "")}{(account.Route is { } route ? $" on {route}" : "")}";

    public static string RowsIn(Origin origin) =>
        origin.Rows.First == origin.Rows.Last
            ? $"row {origin.Rows.First}"
            : $"rows {origin.Rows.First} to {origin.Rows.Last}";

    private static IEnumerable<Row> RowsOf(ExplainedEntry entry) =>
        entry
            .Explanation.Postings.SelectMany(posting =>
                RowsOf(posting).Select(row => row with { Component = posting.Posting.Account.Component })
            )
            .Concat(
                entry.Inputs.SelectMany(input =>
                    input
                        .Replaced.Select(origin => new Row(origin.IsWithdrawn ? "withdrawn" : "replaced", input.What)
                        {
                            Origin = origin,
                        })
                        .Prepend(new("input", input.What) { Origin = input.InForce })
                )
            );

    private static IEnumerable<Row> RowsOf(PostingExplanation posting) =>
        [
            new("posting", NameOf(posting.Posting.Account)) { Amount = posting.Posting.Amount },
            new("article", posting.Article),
            new("formula", posting.Formula),
            .. posting.Steps.Select(step => new Row("step", step)),
            .. posting.Terms.Select(term => new Row("term", term.Text) { Exact = term.Eur }),
            new("rounding", posting.Rounding) { Exact = posting.RoundingEur },
            .. posting.Choices.Select(choice => new Row("choice", choice)),
        ];

    private static IEnumerable<string> Narrate(AmountExplanation explanation)
    {
        foreach (var total in explanation.Totals)
            yield return Figure(total.Amount, $"{total.Product} {total.Component}");
        yield return Figure(
            explanation.Totals.Sum(total => total.Amount),
            "EUR in all; a positive amount is paid to the party"
        );
        if (!explanation.IsComplete)
        {
            yield return "";
            foreach (var (interval, amount) in explanation.Parts)
                yield return Figure(amount, interval.Local());
            yield return "";
            yield return "One of the largest entries:";
        }
        foreach (var entry in explanation.Entries)
        {
            yield return "";
            yield return $"{entry.Explanation.Entry.Product}, {entry.Day.At(entry.Explanation.Entry.Period).Local()}{(entry.Run is { } run ? $", in run {run}" : "")}";
            foreach (var line in RowsOf(entry).SelectMany(Narrate))
                yield return line;
        }
    }

    private static string[] Narrate(Row row) =>
        row switch
        {
            { Amount: { } amount } => ["", $"  {row.Text}: {amount.Eur:N2} EUR"],
            { Origin: { } origin } =>
            [
                .. row.Kind == "input"
                    ? ["", $"  input     {row.Text}: {origin.Value}"]
                    : (string[])[$"  {row.Kind, -9} {origin.Value}"],
                $"            {origin.Source}, {RowsIn(origin)} (source {origin.Source.Sha256.Hex[..12]})",
                $"            event {origin.Header.Position}, by {origin.Header.Actor.User}, {origin.Header.Time.WholeSecond().Local()}{(origin.Reason is { } reason ? $": {reason}" : "")}",
            ],
            _ =>
            [
                $"    {row.Kind, -9} {row.Text}{(row.Exact is { } eur ? $"{(row.Kind == "term" ? " =" : ":")} {Explainer.N(eur)} EUR" : "")}",
            ],
        };

    private static string Figure(Money amount, string text) => $"{amount.Eur, 16:N2}  {text}";

    private sealed record Row(string Kind, string Text)
    {
        public Instant? Start { get; init; }
        public Product? Product { get; init; }
        public Component? Component { get; init; }
        public Money? Amount { get; init; }
        public Fraction? Exact { get; init; }
        public Origin? Origin { get; init; }
    }
}

public sealed record OnlyOneEntryInFull : Message;
