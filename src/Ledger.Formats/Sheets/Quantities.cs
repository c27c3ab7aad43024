using Ledger.Formats.Grids;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>
/// Reads the numbers of one column in the ledger's unit. A unit or currency may stand in the cell, in its format, in
/// another column, in the heading or in a title. Where two of them disagree, that is a fault.
/// </summary>
internal sealed class Quantities(Sheet sheet, Cell cell, CellSource source)
{
    private const string Euro = "EUR";

    private readonly Measure _measure = sheet.Table.MeasureOf(cell.Column);
    private readonly Unit? _heading = source.Meaning?.Unit;

    private readonly Cell? _units = sheet[Roles.Unit] is { IsGiven: true } units ? units : null;
    private readonly Cell? _currencies =
        sheet.Table.MeasureOf(cell.Column) >= Measure.EnergyPrice
        && sheet[Roles.Currency] is { IsGiven: true } currencies
            ? currencies
            : null;

    private readonly NumberReader _numbers = sheet.Numbers;

    // In most files, nothing but the number itself can name a unit.
    private readonly bool _hasOnlyOwnUnit =
        source.Meaning?.Unit is null
        && !sheet[Roles.Unit].IsGiven
        && !sheet[Roles.Currency].IsGiven
        && sheet.Plan is { TitleUnit: null, IsPublished: false };

    private (Unit? Unit, string? Currency)? _lastNoted;

    /// <summary>Reads a number whose currency, if it has one, must be the euro.</summary>
    public long InEuros()
    {
        var micros = Read(out var currency);
        return currency is null or Euro
            ? micros
            : throw (_currencies is { IsEmpty: false } ? _currencies : cell).Fault(
                new OnlyEuros(sheet.Table.Name, currency)
            );
    }

    /// <param name="currency">It is null where nothing names one.</param>
    public long Read(out string? currency)
    {
        var text = cell.Filled;
        if (_hasOnlyOwnUnit && source.Details is null && _numbers.ReadPlain(text) is { } plain)
        {
            if (_lastNoted is not (null, null))
                Note(null, null);
            currency = null;
            return plain;
        }

        return ReadWithUnit(text, out currency);
    }

    private long ReadWithUnit(ReadOnlySpan<char> text, out string? currency)
    {
        var (number, own) = NumberIn(text);
        var stated = StatedUnit();
        foreach (var unit in (ReadOnlySpan<Unit?>)[own, stated])
        {
            if (unit?.Fits(_measure) == false)
                throw cell.Fault(new UnitDoesNotFit(unit.Text, _measure));
        }

        if (own is not null && stated is not null && own.Factor != Math.Abs(stated.Factor))
            throw cell.Fault(new UnitsDisagree(own.Text, stated.Text));

        // The name of a column such as mw says its unit, so only a price or an amount takes a title's.
        var title =
            _measure >= Measure.EnergyPrice && sheet.Plan.TitleUnit?.Fits(_measure) == true
                ? sheet.Plan.TitleUnit
                : null;
        var used = stated ?? own ?? title;
        currency = CurrencyOf(own, stated) ?? title?.Currency;
        if (currency is not null && !(currency.Length == 3 && currency.All(char.IsAsciiLetterUpper)))
            throw cell.Fault(new UnreadableValue(currency, ExpectedValue.OneCurrency));

        Note(used, currency);
        var micros = NumberReader.ToMicros(number, used?.Factor ?? 1, text, cell.Column);
        return sheet.Plan.HasNoisyCents && _measure == Measure.EnergyPrice ? WithoutNoise(micros) : micros;
    }

    /// <summary>A binary number of single precision is off by up to one part in 2^24, and was then rounded to millionths.</summary>
    private static long WithoutNoise(long micros)
    {
        const long Cent = Micros.One / 100;
        var cents = (long)decimal.Round((decimal)micros / Cent) * Cent;
        return Math.Abs(micros - cents) <= (Math.Abs(micros) >> 23) + 1 ? cents : micros;
    }

    private (decimal Number, Unit? Unit) NumberIn(ReadOnlySpan<char> text)
    {
        var takesUnit = _measure > Measure.Plain;
        if (source.Details is { Type: CellType.Number } typed)
            return (typed.Number, takesUnit && typed.Unit is { } shown ? Unit.Find(shown) : null);
        if (_numbers.ReadPlain(text) is { } plain)
            return (Micros.ToDecimal(plain), null);

        var (number, unit) = takesUnit ? Unit.Split(text.ToString()) : (text.ToString(), null);
        return unit is null || NumberSpelling.Of(number).IsNumber
            ? (_numbers.ReadExact(number, cell.Column), unit)
            : throw cell.Unreadable(ExpectedValue.Number);
    }

    private Unit? StatedUnit()
    {
        if (_units is not { IsEmpty: false } || _measure <= Measure.Plain)
            return _heading;

        var unit = Unit.FindSigned(_units.Span.ToString()) ?? throw _units.Unreadable(ExpectedValue.Unit);
        if (
            !unit.Fits(_measure)
            && sheet.Quantities.Any(other => unit.Fits(sheet.Table.MeasureOf(other.Column)) && !other.IsEmpty)
        )
            return _heading;

        return
            _heading is null
            || (
                _heading.Factor == unit.Factor
                && (_heading.Currency ?? unit.Currency) == (unit.Currency ?? _heading.Currency)
            )
            ? unit with
            {
                Currency = unit.Currency ?? _heading?.Currency,
            }
            : throw cell.Fault(new UnitsDisagree(unit.Text, _heading.Text));
    }

    private string? CurrencyOf(Unit? own, Unit? stated)
    {
        var ofRow = Agreed(own?.Currency, _currencies is { IsEmpty: false } ? _currencies.Currency() : null);

        // The Transparency Platform has written EUR into headings above other currencies.
        if (!sheet.Plan.IsPublished)
            return Agreed(ofRow, stated?.Currency);

        return ofRow
            ?? stated?.Currency
            ?? (
                _measure >= Measure.EnergyPrice && sheet.Plan.TitleUnit is null
                    ? throw cell.Fault(new NotGiven(NeededPart.CurrencyOfPrice))
                    : null
            );
    }

    private string? Agreed(string? one, string? other) =>
        (one, other) switch
        {
            (null, _) or (Unit.Crowns, "DKK" or "NOK" or "SEK") => other,
            (_, null) or ("DKK" or "NOK" or "SEK", Unit.Crowns) => one,
            _ => one == other ? one : throw cell.Fault(new UnitsDisagree(one, other)),
        };

    private void Note(Unit? unit, string? currency)
    {
        if (_lastNoted is var (lastUnit, lastCurrency) && lastUnit == unit && lastCurrency == currency)
            return;

        _lastNoted = (unit, currency);
        var name = _measure switch
        {
            <= Measure.Plain => null,
            _ when unit is { Factor: not 1 } => unit.Text,
            Measure.Power => "MW",
            Measure.Energy => "MWh",
            Measure.EnergyPrice => $"{currency ?? Euro}/MWh",
            Measure.CapacityPrice => $"{currency ?? Euro}/MW/h",
            _ => currency ?? Euro,
        };
        if (name is not null)
            sheet.Reading.NoteUnit(new(cell.Column, name));
    }
}
