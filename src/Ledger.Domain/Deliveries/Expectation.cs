using Ledger.Domain.Inputs;

namespace Ledger.Domain.Deliveries;

/// <summary>Names one series, or several where a part of the place is left open.</summary>
/// <param name="Area">In a table of borders, it stands for all borders of the area.</param>
public sealed record ExpectedSeries(
    SeriesTable Table,
    Product? Product,
    Area? Area = null,
    Area? From = null,
    Area? To = null
)
{
    /// <summary>Tells whether it names exactly one area, border or direction.</summary>
    public bool IsOnePlace => Table.Place == PlaceKind.Area ? Area is not null : From is not null && To is not null;

    /// <summary>Tells whether such a series has values only while something happens, such as a direct activation.</summary>
    public bool IsSparse =>
        Table.Name is "system constraints" or "uncongested areas" or "allocations"
        || Product?.Code is "mfrr-da" or "mfrr-da-next" or "bilateral";

    /// <summary>Gives the series that a recorded one belongs to, or null if none can be expected.</summary>
    public static ExpectedSeries? Containing(SeriesKey key) =>
        SeriesTable.Needing(key.Kind) is { } table
            ? new ExpectedSeries(table, key.Product, key.Area, key.Route?.From, key.Route?.To).Canonical()
            : null;

    /// <summary>Gives the one spelling of a series whose orientation does not count.</summary>
    public ExpectedSeries Canonical()
    {
        if (Table.Place != PlaceKind.Border)
            return this;
        if (From is not { } from || To is not { } to)
            return new(Table, Product, Area ?? From ?? To);

        var border = new Border(from, to);
        return this with { From = border.A, To = border.B };
    }

    /// <summary>Names it for people: <c>afrr flows between AT and CZ</c>. It is also the key of its expectation.</summary>
    public override string ToString()
    {
        var place = this switch
        {
            { Table.Place: PlaceKind.Area, Area: { } area } => $" for {area}",
            { Area: { } area } => $" on the borders of {area}",
            { Table.Place: PlaceKind.Border, From: { } from, To: { } to } => $" between {from} and {to}",
            _ => $"{(From is null ? "" : $" from {From}")}{(To is null ? "" : $" to {To}")}",
        };
        return $"{Product} {Table}{place}".TrimStart();
    }
}

/// <summary>What a sender owes for every day on which this is in force.</summary>
/// <param name="DueDays">A day's values are due so many days after that day has ended.</param>
public sealed record Expectation(string Sender, ExpectedSeries Series, int DueDays)
{
    /// <summary>Lists each expectation with the days of a period on which it is in force.</summary>
    public static List<DatedExpectation> During(DayRange period, FactBook reference) =>
        [
            .. from key in reference.Keys(FactTables.ExpectedDeliveries)
            from piece in reference.During(period, FactTables.ExpectedDeliveries, key)
            from row in piece.Rows
            select new DatedExpectation(piece.Days, Read(row)),
        ];

    public Instant DueAt(LocalDate day) => new MarketDay(day.PlusDays(DueDays + 1)).At(0);

    private static Expectation Read(Cells row)
    {
        var table = SeriesTable.All.Single(known => known.Name == row["table"]);
        Product? product = row.Find("product") is { } code ? new Product(code) : null;
        return new(
            row["sender"],
            new(table, product, row.FindAreaIn("area"), row.FindAreaIn("from"), row.FindAreaIn("to")),
            int.Parse(row.Find("due_days") ?? "0")
        );
    }
}

public sealed record DatedExpectation(DayRange Days, Expectation Expectation);
