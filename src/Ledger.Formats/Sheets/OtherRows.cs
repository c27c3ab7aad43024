using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Knows the rows of a table that hold no data: a repeated header, totals, and notes.</summary>
internal sealed class OtherRows(TableReading reading, Body body)
{
    private const int MostNotesListed = 5;

    private readonly List<(int Row, string Text)> _notes = [];
    private (int Row, FaultException Fault)? _lastWithOnlyNumbers;

    private int _notesAboveData;

    private SheetPlan Plan => reading.Plan;

    private Rows Rows => body.Rows;

    /// <summary>Tells whether the current row, which gave no value, is one of these. If so, it is counted or noted.</summary>
    /// <param name="fault">What is wrong with it as a row of data, if anything.</param>
    public bool TakesRow(FaultException? fault)
    {
        if (RepeatsHeader())
            return true;

        if (body.LoneText() is { } text && IsNote(text))
            _notes.Add((Rows.Number, text));
        else if (IsTotals())
            reading.Intake.PassOver(PassOverCause.Totals);
        else if (fault is not null && _lastWithOnlyNumbers is null && HasOnlyNumbers())
            _lastWithOnlyNumbers = (Rows.Number, fault);
        else
            return false;

        return true;
    }

    /// <summary>Notes that the current row gave a value. Numbers above it that belong to nothing were then no totals.</summary>
    public void NoteData()
    {
        if (_lastWithOnlyNumbers is var (row, fault))
            reading.Intake.Fault(row, fault);
        _lastWithOnlyNumbers = null;
        _notesAboveData = _notes.Count;
    }

    /// <summary>Tells whether the current row has only words, and begins as the header does.</summary>
    public bool IsOtherHeader() =>
        !body.HasFigures()
        && body.LoneText() is null
        && Plan.Header.Headings.FirstOrDefault(heading => heading != "") is { } first
        && Table.Bare(body.FirstText().Split('(', '[')[0]) == Table.Bare(first.Split('(', '[')[0]);

    public void Finish()
    {
        var intake = reading.Intake;
        if (_lastWithOnlyNumbers is var (last, _))
            intake.Warn(new TotalsAssumed(), last);

        foreach (var (index, (row, text)) in _notes.Index())
        {
            var note = new NotePassedOver(Excerpt.From(text));
            if (
                Titles.ZonesStatedIn(text) is [var zone, ..]
                && reading.Times.ZoneUsed is { } used
                && used != zone
                && Plan.Zone.Origin == ZoneOrigin.Default
            )
                intake.Fault(row, new(new ZoneInNote(zone.Name)));
            else if (index < _notesAboveData && NamesOtherCurrency(text))
                intake.Fault(row, new(new SecondTable(Excerpt.From(text))));
            else if (
                ProseDoubts.In(text, Plan, isApplied: false) is { } topic
                && (topic != ProseTopic.Zone || reading.Times.ZoneUsed is not null)
            )
                intake.Warn(new ProseNotApplied(Excerpt.From(text), topic), row);
            else if (intake.Names.FindWritten(text) is not null)
                intake.Warn(note, row);
            else if (index < MostNotesListed)
                intake.Remarks.Notice(new InFile(intake.Document.Name, note, row));
            else
                intake.PassOver(PassOverCause.NoValue);
        }
    }

    /// <summary>Tells whether a note between the rows would give those below it another currency than a title gave them.</summary>
    private bool NamesOtherCurrency(string note) =>
        Plan.TitleUnit is { } used
        && !Plan.Gives(Roles.Currency)
        && Titles
            .UnitsIn(note)
            .Exists(unit => unit.Currency is not null && (unit.Currency, unit.Factor) != (used.Currency, used.Factor));

    /// <summary>A note is prose. A row that was cut short is one word, and one with another separator has several of those.</summary>
    private static bool IsNote(string text) =>
        (text[0] is '#' or '*' || (text.Contains(' ') && text.Any(char.IsLetter) && !TimeSpelling.IsTime(text)))
        && !CellMarks.IsError(text)
        && ",;\t|".All(separator => text.Count(separator) < 3);

    // Files that were joined end to end have their header more than once.
    private bool RepeatsHeader() =>
        Plan.Grid.Top.Any(top =>
            top.Number >= Plan.Header.FirstRow
            && top.Number <= Plan.Header.LastRow
            && Enumerable
                .Range(0, Math.Max(top.Cells.Length, body.Filled))
                .All(index =>
                    Table.Bare(body.HasOwnCell(index) ? Rows[index].ToString() : "")
                    == Table.Bare(top.Cells.ElementAtOrDefault(index) ?? "")
                )
        );

    /// <summary>A row of totals has its label where a row of data has a time or a name, and lacks a time of its own.</summary>
    private bool IsTotals()
    {
        var texts = Enumerable
            .Range(0, body.Filled)
            .Where(body.HasOwnCell)
            .Select(index => (Index: index, Text: Rows[index].ToString()))
            .ToList();
        var label = texts.FindIndex(cell => CellMarks.IsTotal(cell.Text));
        if (label < 0 || texts.Exists(cell => TimeSpelling.IsTime(cell.Text) && !TimeSpelling.IsDate(cell.Text)))
            return false;

        var isInFreeText = Plan.Columns.Any(column =>
            column.Index == texts[label].Index && Plan.Table.IsFreeText(column.Column)
        );
        return !isInFreeText || texts.Skip(1).All(cell => IsQuantity(cell.Index));
    }

    private bool HasOnlyNumbers() =>
        Plan.Columns.Any(column => !IsQuantity(column.Index))
        && Enumerable.Range(0, body.Filled).Where(body.HasOwnCell).All(IsQuantity);

    private bool IsQuantity(int index) =>
        Plan.Columns.Any(column => column.Index == index && Plan.Table.MeasureOf(column.Column) != Measure.None);
}
