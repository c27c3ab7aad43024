using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Reads the rows of a table by its plan. It goes on after a fault, so that a refusal lists several at once.</summary>
internal sealed class SheetReader
{
    private const int RowsPerReport = 1 << 14;

    private readonly SheetPlan _plan;
    private readonly Intake _intake;
    private readonly Body _body;
    private readonly (Sheet Sheet, Func<bool> Read)[] _records;
    private readonly RowChecks _checks;
    private readonly OtherRows _otherRows;
    private readonly Func<Sheet, PassOverCause?>? _filter;
    private readonly List<(PassOverCause Cause, string? Term)> _passedOver = [];
    private readonly Dictionary<string, string?> _unsettledZones = [];
    private Sheet _current;

    private SheetReader(TableReading reading, Body body)
    {
        (_plan, _intake, _body) = (reading.Plan, reading.Intake, body);
        _filter = _plan.Filter?.Invoke(reading);
        _records = [.. reading.SheetsOver(body).Select(sheet => (sheet, _plan.Table.RowReader(sheet)))];
        (_checks, _otherRows, _current) = (new(reading, body), new(reading, body), _records[0].Sheet);
    }

    /// <returns>How many rows gave a value.</returns>
    /// <exception cref="DeclinedException">The table is a published one, and has nothing for the ledger.</exception>
    public static long Read(SheetPlan plan, Intake intake)
    {
        intake.Series.IsPublished = plan.IsPublished;
        var reading = new TableReading(plan, intake);
        using var body = new Body(plan);
        var (values, isSound) = new SheetReader(reading, body).ReadRows();
        intake.Table = reading.Finish();
        return values > 0 || !isSound || !plan.IsPublished
            ? values
            : throw new DeclinedException(new NoValueForLedger(plan.Format));
    }

    private (long Values, bool IsSound) ReadRows()
    {
        long rows = 0,
            values = 0,
            reported = 0;
        var (isSound, goOn) = (true, true);
        while (goOn && _body.MoveNext())
        {
            if (++rows % RowsPerReport == 0)
                reported += Report(_body.Rows.BytesRead - reported);

            try
            {
                if (ReadRow())
                {
                    values++;
                    _otherRows.NoteData();
                }
            }
            catch (FaultException fault)
            {
                var named = _otherRows.IsOtherHeader()
                    ? new(new SecondTable(Excerpt.From(_body.FirstText())))
                    : new FaultException(fault.Cause, _current.HeadingOf(fault.Column));
                if (!_otherRows.TakesRow(named))
                    (isSound, goOn) = (false, _intake.Fault(_body.Rows.Number, named));
            }
        }

        Report(_body.Rows.BytesRead - reported);
        _checks.Finish();
        _otherRows.Finish();
        if (rows == 0)
            _intake.Notice(new NoRowsBelowHeader());
        return (values, isSound);
    }

    private long Report(long bytes)
    {
        _intake.Advance(bytes);
        return bytes;
    }

    /// <returns>Whether the row gave a value.</returns>
    private bool ReadRow()
    {
        _checks.CheckShape();
        _passedOver.Clear();
        var hasValue = false;
        foreach (var (sheet, read) in _records)
        {
            _current = sheet;
            if (!_body.Rows.IsPlain)
                _checks.CheckErrors(sheet);
            if (!sheet.Applies)
                continue;

            if (!_plan.IsPublished || WhyPassedOver(sheet) is not { } why)
                hasValue |= read();
            else if (!_body.HasFigures())
                throw new FaultException(new SecondTable(Excerpt.From(_body.FirstText())));
            else if (sheet.Quantities.Any(cell => !cell.IsEmpty))
                _passedOver.Add(why);
        }

        if (hasValue)
        {
            _checks.NoteValue();
            foreach (var (cause, term) in _passedOver)
                _intake.PassOver(cause, FilePart.Value, term);
        }
        else if (_passedOver is [var (cause, term), ..])
            _intake.PassOver(cause, FilePart.Row, term);
        else if (!_otherRows.TakesRow(null))
            _intake.PassOver(PassOverCause.NoValue);

        return hasValue;
    }

    private (PassOverCause Cause, string? Term)? WhyPassedOver(Sheet sheet)
    {
        if (_filter?.Invoke(sheet) is { } cause)
            return (cause, null);

        foreach (var column in (ReadOnlySpan<string>)["area", "from", "to"])
        {
            if (sheet[column].IsEmpty)
                continue;

            var name = sheet[column].Span.ToString();
            if (!_unsettledZones.TryGetValue(name, out var zone))
                zone = _unsettledZones[name] = _intake.Names.FindPassedOver(name);
            if (zone is not null)
                return zone == "SYSTEM" ? (PassOverCause.NordicSystemPrice, null) : (PassOverCause.UnsettledZone, zone);
        }

        return null;
    }
}
