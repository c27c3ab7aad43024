using System.Diagnostics;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.App.Wording;

/// <summary>Words what is wrong with one number, time or name.</summary>
internal static class InputValueWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<TypedValueRefused>((typed, reader) => $"{reader.Word(typed.Cause)}.");
        words.Add<NotGiven>((missing, reader) => Lack(missing.Part, reader));
        words.Add<UnreadableValue>(value => $"'{value.Text}' {Mismatch(value.Expected)}");
        words.Add<NotOneOfChoices>(value => $"'{value.Text}' is not {Phrases.List(value.Choices, "or")}");
        words.Add<NotOneShortLine>(code =>
            $"'{code.Text}' is not one line of at most {code.MostCharacters} characters"
        );
        words.Add<NulInText>(_ => "the text has a NUL character");

        words.Add<NumberTooLarge>(number => $"'{number.Text}' is too large");
        words.Add<BeyondBounds>(number =>
            $"{Micros.Text(number.Value)} is not between {number.Least:#,0.##} and {number.Most:#,0} {number.Unit}".TrimEnd()
        );
        words.Add<EnergyBeyondPower>(energy =>
            $"{Micros.Text(energy.Mwh)} MWh in {energy.Seconds:N0} s is more than {energy.MostMw:N0} MW"
        );
        words.Add<BeyondTransitionalLimit>(it =>
            $"the {it.Product} price of {Micros.Text(it.PricePerMwh)} {it.Currency ?? "EUR"}/MWh is beyond ±{it.LimitEurPerMwh:N0} EUR/MWh, the transitional limit that was set in 2022. This does not stop the import, but check this row and the others of the file"
        );
        words.Add<RrAfterPlatformStopped>(it =>
            $"this is RR for a day after {it.LastYear}, although the RR platform stopped in December {it.LastYear}. This does not stop the import, but check the product and the date"
        );
        words.Add<BeyondPriceLimit>(price =>
            $"{Micros.Text(price.PricePerMwh)} {price.Currency ?? "EUR"}/MWh is beyond the price limit of ±{Micros.Text(price.LimitEurPerMwh)} EUR/MWh (Pricing, Art. 3(3))"
        );
        words.Add<AmbiguousNumber>((number, reader) => $"{Readings(number)}. {Choose(reader)}");
        words.Add<NumbersDisagree>(
            (it, reader) =>
                $"{Readings(it.Number)}, and "
                + (
                    it.Opposite is { } opposite
                        ? $"'{it.Witness.Text}' in row {it.Witness.Row} disagrees with '{opposite.Text}' in row {opposite.Row}"
                        : $"'{it.Witness.Text}' in row {it.Witness.Row} is too little to tell, since it may be a slip"
                )
                + $". {Choose(reader)}"
        );
        words.Add<PointAssumed>(
            (it, reader) =>
                $"{Readings(it.Number)}, and no other number tells which. It was read as {Micros.Text(it.Number.WithPoint)}. {Choose(reader)}"
        );
        words.Add<ZoneOutOfSeason>(
            (it, reader) =>
                $"'{it.Text}' names a zone that the clocks did not follow then. It was read as it is written, which is {it.ReadAs.Local()}. If the file means the time on the clock, use {reader.Option("zone", "market")}"
        );
        words.Add<WrongDecimalMark>(
            (number, reader) =>
                $"'{number.Text}' is not a number with a decimal {Mark(number.Expected)}, as {Origin(number, reader)}"
        );

        words.Add<AmbiguousDate>(
            (date, reader) =>
                $"in '{date.Text}' the day may come first, or the month. "
                + $"Say which with {reader.Option("dates", "dmy")} or {reader.Option("dates", "mdy")}"
        );
        words.Add<AmbiguousTime>(time =>
            "the time falls in the hour that is repeated when the clocks go back, "
            + $"and may be {time.Earlier.Local()} or {time.Later.Local()}. Add its offset, +02:00 or +01:00"
        );
        words.Add<SkippedTime>(time =>
            $"{time.Date.Iso()} {time.Hour:00}:{time.Minute:00} does not exist in {AccountWording.ZoneName(time.Zone)}: the clocks go forward then"
        );
        words.Add<UnsupportedDate>(date => $"'{date.Text}' lies outside {date.Supported}");
        words.Add<EndNotAfterStart>(_ => "the end is not after the start");
        words.Add<ValidityRunsBackwards>(_ => "valid_to is before valid_from");

        words.Add<AreaNotInRegister>(area =>
            $"'{area.Text}' is not a known area. {Suggestion(area.Nearest)}A table of areas adds one"
        );
        words.Add<MistypedEic>(eic => $"'{eic.Text}' is a mistyped EIC: its check character does not fit");
        words.Add<EicOfAnotherArea>(eic => $"{eic.Eic} is the EIC of {eic.Owner}");
        words.Add<BorderWithItself>(border => $"a border needs two areas, but both are {border.Area}");
        words.Add<BorderNotListed>(unlisted =>
            $"{unlisted.Border} is not a listed border; its values are accepted all the same"
        );
        words.Add<ZoneTakenForArea>(border =>
            $"{border.Given} is recorded as {border.Recorded}, the only such border of that zone"
        );
    }

    private static string Lack(NeededPart part, Reader reader) =>
        part switch
        {
            NeededPart.Cell => "the cell is empty",
            NeededPart.ListItem => "the list is empty",
            NeededPart.XmlElement => "this element is missing",
            NeededPart.JsonMember => "the record lacks this",
            NeededPart.SentPower => "mw_received is given without what was sent",
            NeededPart.DateOfRate => "the rate has no date",
            NeededPart.CurrencyOfPrice => "the price has no currency",
            NeededPart.AreaOfFile =>
                $"the file does not say which area it is for. Name it with {reader.Option("area")}",
            _ => throw new UnreachableException(),
        };

    private static string Mismatch(ExpectedValue expected) =>
        expected switch
        {
            ExpectedValue.Number => "is not a number",
            ExpectedValue.WholeNumber => "is not a whole number",
            ExpectedValue.Share => "is not a share between 0 and 1",
            ExpectedValue.Currency => "is not a currency code such as EUR or PLN",
            ExpectedValue.Date => "is not a date such as 2025-10-26",
            ExpectedValue.CalendarDate => "is not a date of the calendar",
            ExpectedValue.Time => "is not a time such as 2025-10-26T01:00:00Z or 2025-10-26 14:15",
            ExpectedValue.WholeSecond => "is not a whole second",
            ExpectedValue.WholeMillisecond => "is finer than a millisecond",
            ExpectedValue.Interval => "is not an interval such as 26.10.2025 00:00 - 26.10.2025 01:00",
            ExpectedValue.Resolution => "is not a resolution such as PT4S, PT15M or P1D",
            ExpectedValue.Eic => "is not an EIC of 16 characters",
            ExpectedValue.NewAreaCode => "cannot be an area's code, which has up to 40 letters, digits and - _ . ( )",
            ExpectedValue.Zone => "is not a zone such as UTC, market or Europe/Helsinki",
            ExpectedValue.Unit => "is not a unit such as MW, kWh or EUR/MWh",
            ExpectedValue.Border => "is not two known areas in the order of the flow, such as FR-BE or FR>BE",
            ExpectedValue.RepeatedHour => "has A or B, but is not in the hour that is repeated when the clocks go back",
            ExpectedValue.OneCurrency =>
                "does not say which currency it is. Give its code, such as DKK, in a column currency",
            ExpectedValue.PeriodNumber => "is not the number of an hour or quarter-hour",
            ExpectedValue.KnownAreaCode => "is not the code of a known area",
            _ => throw new UnreachableException(),
        };

    private static string Mark(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

    private static string Choose(Reader reader) =>
        $"Say which with {reader.Option("decimal", "point")} or {reader.Option("decimal", "comma")}";

    private static string Readings(AmbiguousNumber number) =>
        $"'{number.Text}' may be {Micros.Text(number.WithPoint)} or {Micros.Text(number.WithComma)}";

    private static string Origin(WrongDecimalMark number, Reader reader) =>
        number.Origin switch
        {
            MarkOrigin.OtherNumbers =>
                $"the file's other numbers are{(number.ShownBy is { } other ? $", such as '{other}'" : "")}",
            MarkOrigin.Layout => "the layout says",
            MarkOrigin.Custom => "was assumed for the numbers above it",
            MarkOrigin.Option => $"{reader.Option("decimal")} says",
            MarkOrigin.XmlStandard => "XML has them",
            _ => throw new UnreachableException(),
        };

    private static string Suggestion(TextList nearest) =>
        nearest.Count == 0 ? "" : $"Nearest: {string.Join(", ", nearest)}. ";
}
