using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Describes other people's files, with a row for each heading. The rows of a layout replace it as a whole.</summary>
/// <param name="tables">Gives the tables that a layout may lead to.</param>
internal sealed class LayoutsTable(Func<IReadOnlyList<OwnTable>> tables)
    : FactTable(
        FactTables.Layouts,
        required:
        [
            new("layout", "example", IsFreeText: true),
            new("table", "prices"),
            new("heading", "Tarif", IsFreeText: true),
            new("column", "price"),
        ],
        optional:
        [
            new("unit", "ct/kWh"),
            new("set", IsFreeText: true),
            new("spellings", IsFreeText: true),
            new("zone"),
            new("decimal"),
            new("dates"),
        ]
    )
{
    private static readonly string[] OfWholeFile = ["table", "zone", "decimal", "dates"];

    /// <summary>A layout may come in the same import as the first file that has it.</summary>
    public override bool DefinesNames => true;

    public override bool Clash(Cells one, Cells other) =>
        OfWholeFile.Any(column => one.Find(column) is { } given && other.Find(column) is { } also && given != also)
        || (
            one.Find("column") is { } meant
            && meant != ColumnRule.Ignore
            && meant == other.Find("column")
            && one.Find("set") == other.Find("set")
        );

    public override FaultException? Check(IReadOnlyList<Cells> rows) =>
        rows.Any(row => row.Find("column") is not (null or ColumnRule.Ignore))
            ? null
            : new(new LayoutReadsNoColumn(), "column");

    /// <summary>Gives the layouts that are in force.</summary>
    public List<Layout> In(FactBook reference) =>
        [
            .. from rows in reference.Ever(Name).GroupBy(row => row["layout"])
            let table = tables().FirstOrDefault(known => known.Name == rows.First()["table"])
            where table is not null
            select LayoutOf(rows.Key, table, [.. rows]),
        ];

    protected override FactLine? Read(Sheet row)
    {
        var name = row["layout"].Code().ToLowerInvariant();
        if (row["table"].IsVoid)
            return new(name, DayRange.All, null);

        var table = tables()
            .Single(known => known.Name == row["table"].OneOf([.. tables().Select(known => known.Name)]));
        var roles = Roles.Of(table);
        var (heading, set) = (row["heading"], row["set"]);
        if (heading.IsEmpty && !row["column"].IsEmpty)
            throw heading.Fault(new NotGiven(NeededPart.Cell));

        var column =
            heading.IsEmpty ? null
            : row["column"].IsEmpty ? ColumnRule.Ignore
            : row["column"].OneOf([.. roles, ColumnRule.Ignore]);
        if (column is not null && !set.IsEmpty && table.MeasureOf(column) == Measure.None)
            throw set.Fault(new OnlyValuesSetColumns());

        return new(
            name,
            DayRange.All,
            Cells.Of(
                ("layout", name),
                ("table", table.Name),
                ("heading", heading.OptionalText(cell => cell.Text())),
                ("column", column),
                ("unit", row["unit"].OptionalText(cell => ReadUnit(cell, table.MeasureOf(column ?? "")))),
                (
                    "set",
                    set.OptionalText(cell =>
                        ReadPairs(cell, key =>
                            roles.FirstOrDefault(role => Table.Bare(role) == Table.Bare(key))
                            ?? throw cell.Fault(new NotOneOfChoices(Excerpt.From(key), [.. roles]))
                        )
                    )
                ),
                ("spellings", row["spellings"].OptionalText(cell => ReadPairs(cell, key => key))),
                (
                    "zone",
                    row["zone"]
                        .OptionalText(cell =>
                            ClockZone.Find(cell.Code())?.Name ?? throw cell.Unreadable(ExpectedValue.Zone)
                        )
                ),
                ("decimal", row["decimal"].OptionalText(cell => cell.OneOf("point", "comma"))),
                ("dates", row["dates"].OptionalText(cell => cell.OneOf("dmy", "mdy")))
            )
        );
    }

    private static string ReadUnit(Cell cell, Measure measure) =>
        Unit.FindSigned(cell.Code()) is not { } unit ? throw cell.Unreadable(ExpectedValue.Unit)
        : unit.Fits(measure) ? unit.Text
        : throw cell.Fault(new UnitDoesNotFit(unit.Text, measure));

    /// <summary>Reads a list such as <c>area=FR; direction=up</c>.</summary>
    private static string ReadPairs(Cell cell, Func<string, string> readKey)
    {
        var pairs = cell.Text()
            .Split([';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(pair =>
                pair.Split('=', StringSplitOptions.TrimEntries) is [not "" and var key, not "" and var value]
                    ? (Key: readKey(key), Value: value)
                    : throw cell.Fault(new NotAPair(Excerpt.From(pair)))
            )
            .ToList();
        if (
            pairs
                .CountBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(count => count.Value > 1)
                .Key is
            { } repeated
        )
            throw cell.Fault(new PairRepeated(Excerpt.From(repeated)));
        return string.Join("; ", pairs.Select(pair => $"{pair.Key}={pair.Value}"));
    }

    private static Dictionary<string, string> PairsIn(IEnumerable<string?> lists) =>
        lists
            .SelectMany(list => list?.Split("; ", StringSplitOptions.RemoveEmptyEntries) ?? [])
            .Select(pair => pair.Split('='))
            .DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);

    private static Layout LayoutOf(string name, Table table, List<Cells> rows)
    {
        var rules =
            from row in rows
            where row.Find("heading") is not null
            select new ColumnRule(row["column"])
            {
                Heading = row["heading"],
                Unit = Unit.FindSigned(row.Find("unit") ?? ""),
                Sets = PairsIn([row.Find("set")]),
                Spellings = row.Find("spellings") is { } spellings ? PairsIn([spellings]) : null,
            };
        return new(name, table, [.. rules])
        {
            Constants = PairsIn(rows.Where(row => row.Find("heading") is null).Select(row => row.Find("set"))),
            Zone = ClockZone.Find(Given("zone") ?? ""),
            Mark = Given("decimal") is { } mark ? Enum.Parse<DecimalMark>(mark, ignoreCase: true) : null,
            Dates = Given("dates") is { } order ? Enum.Parse<DateOrder>(order, ignoreCase: true) : null,
        };

        string? Given(string column) => rows.Select(row => row.Find(column)).FirstOrDefault(value => value is not null);
    }
}

/// <summary>A layout ignores all its headings.</summary>
public sealed record LayoutReadsNoColumn : Message;

/// <summary>A heading sets other columns, although its own holds no values.</summary>
public sealed record OnlyValuesSetColumns : Message;

/// <summary>An item of a list is not a name, an equals sign and a value.</summary>
public sealed record NotAPair(string Text) : Message;

/// <summary>A list of pairs has a name twice.</summary>
public sealed record PairRepeated(string Name) : Message;
