using Ledger.Evidence.Signing;
using Ledger.Formats.Pdf;

namespace Ledger.UseCases.Stating;

/// <summary>All that a statement on paper says, and how it is arranged. It reads nothing from the ledger.</summary>
/// <param name="View">Its corrections must have been worked out.</param>
/// <param name="Before">Only an adjustment has it.</param>
internal sealed record StatementPrintout(
    StatementView View,
    Letterhead? Issuer,
    Letterhead Addressee,
    StatedBefore? Before,
    IReadOnlyDictionary<LineKey, Energy> Energies
)
{
    private Statement Statement => View.Statement;

    private StatementDrafted Content => View.Content;

    public Printout Arrange() =>
        new(
            $"{StatementReport.NameOf(Content)} for {Content.Party}, {Content.Period}",
            (Statement.Decision?.Header ?? Statement.Drafted.Header).Time,
            [
                new Paragraph(StatementReport.NameOf(Content), TextStyle.Title),
                Parties(),
                new Paragraph(Outcome(), TextStyle.Large),
                new PrintedTable([new("", 1), new("", 4)], [.. Particulars()]),
                .. Before is null ? Summary() : Comparison(Before),
                new Paragraph(
                    "A positive amount is paid to you, and a negative amount by you. For energy, MWh are exports less imports. This statement is not an invoice.",
                    TextStyle.Small
                ),
                .. Corrections(),
                .. ByDay(),
            ]
        )
        {
            Mark = Statement.Status switch
            {
                StatementStatus.Rejected => "REJECTED. This statement is not valid. Do not pay or book it.",
                StatementStatus.Draft when View.IsOutdated =>
                    "OUTDATED DRAFT. Its inputs have changed, so it is not valid. Do not pay or book it.",
                StatementStatus.Draft => "DRAFT. This statement is not final. Do not pay or book it.",
                _ => null,
            },
            Foot = Proof(Checkpoint.Parse(Content.Checkpoint)),
        };

    private static string Eur(Money amount) => amount.Eur.ToString("N2");

    private static string Mwh(IEnumerable<Energy> parts) =>
        parts.ToList() is [_, ..] all ? all.Sum(part => part.Mwh).ToString("N3") : "";

    private static string Days(IEnumerable<DayRange> ranges) =>
        string.Join(
            ", ",
            ranges.Select(days =>
                days.First == days.Last ? days.First.Iso() : $"{days.First.Iso()} to {days.Last.Iso()}"
            )
        );

    private static string Act(Header header) => $"{header.Time.WholeSecond().Local()}, by {header.Actor.User}";

    private static PrintedRow TotalRow(params IReadOnlyList<string> cells) => new(cells) { Style = TextStyle.Strong };

    private static List<string> Proof(Checkpoint checkpoint) =>
        [
            $"Proof: the amounts follow from the first {checkpoint.Size} events of the ledger {checkpoint.Origin}, which this checkpoint signs.",
            $"Root hash {checkpoint.Root}",
            $"Signature {Convert.ToBase64String(checkpoint.Note.Signatures[0].Signature)}",
        ];

    private PrintedTable Parties() =>
        new(
            [new("", 1), new("", 1)],
            [
                new("Issued by", "Addressed to") { Style = TextStyle.Small },
                new(Issuer?.Title ?? "Not on record", Addressee.Title) { Style = TextStyle.Strong },
                new(Issuer?.Codes ?? "", Addressee.Codes),
            ]
        );

    private string Outcome()
    {
        var would = Statement.Status == StatementStatus.Approved ? "" : "would ";
        return Content.Amount.Cents switch
        {
            > 0 => $"You {would}receive {Eur(Content.Amount)} EUR",
            < 0 => $"You {would}pay {Eur(-Content.Amount)} EUR",
            _ => "There is nothing to pay or to receive",
        };
    }

    private IEnumerable<PrintedRow> Particulars()
    {
        yield return new("Period", Days([Content.Period]));
        yield return new(Content.IsAdjustment ? "Days adjusted" : "Days covered", Days(Statement.Covered));
        if (!Content.IsAdjustment && Statement.NotCovered is [_, ..] others)
            yield return new("Days not covered", Days(others)) { Style = TextStyle.Strong };
        if (Statement.RunName is { } run)
            yield return new("Settlement run", run);
        if (Before is { Numbers: [_, ..] earlier })
            yield return new("Earlier statements", string.Join(", ", earlier));
        yield return new("Drafted", Act(Statement.Drafted.Header));
        if (Statement.Decision is { } decision)
            yield return new(Statement.Counts ? "Approved" : "Rejected", Act(decision.Header));
        if (View.Rejection is { } reason)
            yield return new("Reason", reason);
        if (Statement.DisputesUntil is { } last)
            yield return new("Disputes until", last.Iso());
    }

    private Block[] Summary()
    {
        var lines = Lines();
        return
        [
            new Paragraph("Amounts", TextStyle.Heading),
            new PrintedTable(
                [new("Item", 6), new("MWh", 2, IsNumeric: true), new("EUR", 2, IsNumeric: true)],
                [
                    .. from line in lines
                    group line by (line.Key.Product, line.Key.Component) into item
                    orderby item.Key
                    select new PrintedRow(
                        LineNames.Of(item.Key.Product, item.Key.Component),
                        MwhOf(item),
                        Eur(item.Sum(line => line.Amount))
                    ),
                    TotalRow("Total", "", Eur(Content.Amount)),
                ]
            ),
        ];
    }

    private Block[] Comparison(StatedBefore before)
    {
        var changes = Lines().ToLookup(line => (line.Key.Product, line.Key.Component));
        var stated = before.Totals.ToDictionary(total => (total.Product, total.Component), total => total.Amount);
        return
        [
            new Paragraph("Amounts for the whole period", TextStyle.Heading),
            new PrintedTable(
                [
                    new("Item", 16),
                    new("Difference, MWh", 8, IsNumeric: true),
                    new("Previous, EUR", 8, IsNumeric: true),
                    new("New, EUR", 8, IsNumeric: true),
                    new("Difference, EUR", 8, IsNumeric: true),
                ],
                [
                    .. from item in stated.Keys.Union(changes.Select(same => same.Key)).Order()
                    let previous = stated.GetValueOrDefault(item)
                    let difference = changes[item].Sum(line => line.Amount)
                    select new PrintedRow(
                        LineNames.Of(item.Product, item.Component),
                        MwhOf(changes[item]),
                        Eur(previous),
                        Eur(previous + difference),
                        Eur(difference)
                    ),
                    TotalRow("Total", "", Eur(before.Amount), Eur(before.Amount + Content.Amount), Eur(Content.Amount)),
                ]
            ),
        ];
    }

    private Block[] Corrections() =>
        View.Corrections is not [_, ..] corrections
            ? []
            :
            [
                new Paragraph("Corrections", TextStyle.Heading),
                new PrintedTable(
                    [new("Event", 2), new("Reason", 10), new("Days", 5), new("EUR", 4, IsNumeric: true)],
                    [
                        .. corrections.Select(correction => new PrintedRow(
                            $"{correction.Cause.Position}",
                            correction.Cause.Reason,
                            Days(DayRange.Covering(correction.Days.Select(day => day.Day))),
                            Eur(correction.Amount)
                        )),
                        TotalRow("Total", "", "", Eur(corrections.Sum(correction => correction.Amount))),
                    ]
                ),
            ];

    private Block[] ByDay() =>
        [
            new Paragraph(Content.IsAdjustment ? "Differences by day" : "Amounts by day", TextStyle.Heading),
            new PrintedTable(
                [new("Day", 3), new("Item", 10), new("MWh", 4, IsNumeric: true), new("EUR", 4, IsNumeric: true)],
                [
                    .. Lines()
                        .Select(line => new PrintedRow(
                            line.Key.Day.Iso(),
                            LineNames.Of(line.Key.Product, line.Key.Component),
                            MwhOf([line]),
                            Eur(line.Amount)
                        )),
                    TotalRow("Total", "", "", Eur(Content.Amount)),
                ]
            ),
        ];

    /// <summary>Energy at a price of zero has no amount, but it has a line here, so that the volumes are whole.</summary>
    private List<Line> Lines()
    {
        var amounts = Content
            .Days.SelectMany(
                day => day.Lines,
                (day, line) => (new LineKey(day.Day, line.Product, line.Component), line.Amount)
            )
            .ToDictionary();
        return
        [
            .. from key in amounts.Keys.Union(
                Energies.Where(energy => energy.Value.Joules != 0).Select(energy => energy.Key)
            )
            orderby key.Day, key.Product, key.Component
            select new Line(key, amounts.GetValueOrDefault(key)),
        ];
    }

    private string MwhOf(IEnumerable<Line> lines) =>
        Mwh(lines.Where(line => Energies.ContainsKey(line.Key)).Select(line => Energies[line.Key]));

    private sealed record Line(LineKey Key, Money Amount);
}
