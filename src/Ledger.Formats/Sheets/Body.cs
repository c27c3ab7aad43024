using Ledger.Formats.Grids;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Walks the rows below a header. A row that has only a date gives that date to the rows below it.</summary>
internal sealed class Body(SheetPlan plan) : IDisposable
{
    private readonly bool _takesDateRows =
        plan.Table.HasIntervals
        && !plan.Constants.ContainsKey(Roles.Date)
        && plan.Columns.All(column => column.Column != Roles.Date);

    // People write a day's date only in its first row. Where the second row has one too, an empty date is a slip.
    private readonly int? _carriedDates = plan
        .Columns.FirstOrDefault(column =>
            column.Column == Roles.Date
            && plan.Table.HasIntervals
            && plan.Header.Samples is [_, var second, ..]
            && second.ElementAtOrDefault(column.Index) is null or ""
        )
        ?.Index;

    /// <summary>Tells whether a row without a date has that of the rows above.</summary>
    public bool CarriesDates => _carriedDates is not null;

    public Rows Rows { get; } = plan.Grid.OpenBelow(plan.Header.LastRow);

    /// <summary>Counts the current row's cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>The date of the last row that had only a date, or else that of the title.</summary>
    public string? Date { get; private set; } = plan.FirstDate;

    /// <summary>Moves to the next row that is neither empty nor a mere date.</summary>
    public bool MoveNext()
    {
        while (Rows.MoveNext())
        {
            Filled = Rows.Count;
            while (Filled > 0 && Rows[Filled - 1].IsEmpty)
                Filled--;

            if (_carriedDates is { } dates && dates < Filled && !Rows[dates].IsEmpty)
                Date = Rows[dates].ToString();
            if (
                _takesDateRows
                && (Filled == 1 || !Rows.IsPlain || Rows[0].IsEmpty)
                && LoneText() is { } text
                && TimeSpelling.IsDate(text)
            )
                Date = text;
            else if (Filled > 0)
                return true;
        }

        return false;
    }

    /// <summary>Tells whether a place has a cell of its own, and is neither empty nor covered by a merged cell.</summary>
    public bool HasOwnCell(int index) =>
        index < Filled && !Rows[index].IsEmpty && Rows.DetailsAt(index) is not { IsCopy: true };

    /// <summary>Gives the text of the row's one cell, or null if it has more.</summary>
    public string? LoneText()
    {
        var found = -1;
        for (var index = 0; index < Filled; index++)
        {
            if (!HasOwnCell(index))
                continue;
            if (found >= 0)
                return null;
            found = index;
        }

        return found < 0 ? null : Rows[found].ToString();
    }

    /// <summary>Tells whether some cell of the row begins with a digit, as a time does.</summary>
    public bool HasFigures()
    {
        for (var index = 0; index < Filled; index++)
        {
            if (Rows[index] is [>= '0' and <= '9', ..])
                return true;
        }

        return false;
    }

    public string FirstText() => Rows[Enumerable.Range(0, Filled).First(index => !Rows[index].IsEmpty)].ToString();

    public void Dispose() => Rows.Dispose();
}
