using System.Diagnostics;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Importing;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;
using Ledger.UseCases.Importing;

namespace Ledger.App.Wording;

/// <summary>Words what is said about a table's header, its titles and its layout.</summary>
internal static class HeaderWording
{
    public static void AddTo(Wordings words)
    {
        AddUnknown(words);
        AddColumns(words);
        AddLayouts(words);
        AddZones(words);
        AddProse(words);
    }

    private static void AddUnknown(Wordings words)
    {
        words.Add<NoKnownHeader>(
            (it, reader) =>
                "no header of a known table or published file was found."
                + (it.Understood.Count == 0 ? "" : $" Understood: {Quoted(it.Understood)}.")
                + $"{NotUnderstood(it.NotUnderstood)} {reader.Command("template")} shows a table's columns, and {reader.Command("layout")} describes a file with other headings"
        );
        words.Add<HeaderLacksColumns>(
            (it, reader) =>
                $"the header is nearest to the table of {it.Table}, but lacks {Columns(it.Missing.Select(Alternatives))}.{NotUnderstood(it.NotUnderstood)}"
                + (
                    it.Missing.FirstOrDefault(column => column is "product" or "area" or "direction") is { } constant
                        ? $" If all rows have the same {constant}, give it with {reader.Option("set", $"{constant}=…")}"
                        : $" {reader.Command("layout")} describes a file with other headings"
                )
        );
        words.Add<HeaderFitsTwoTables>(
            (it, reader) =>
                $"the header fits both the table of {it.Table} and that of {it.OtherTable}. Say which with {reader.Option("set", "table=…")}"
        );
        words.Add<MayBeAnotherTable>(it =>
            $"read as a table of {it.Table}, but its other columns are those of {it.OtherTable}. For that table, add the column {Alternatives(it.Missing)}"
        );
        words.Add<SheetPassedOver>(
            (it, reader) =>
                it.Cause is null
                    ? "passed over, since the sheet is hidden"
                    : $"passed over, since the sheet has no known table: {reader.Word(it.Cause)}"
        );
        words.Add<ErrorsCannotBeSeen>(_ =>
            "in this old kind of workbook, an error such as #N/A reads as an empty cell. Save it as XLSX to have errors found"
        );
    }

    private static void AddColumns(Wordings words)
    {
        words.Add<RepeatedColumn>(_ => "the header has this column twice");
        words.Add<SurplusColumns>(it =>
            $"passed over {Columns(it.Headings.Select(heading => $"'{heading}'"))}, which a table of {it.Table} does not have"
        );
        words.Add<PublishedColumnsPassedOver>(it =>
            $"passed over {Columns(it.Headings.Select(heading => $"'{heading}'"))}, which the settlement does not use"
        );
        words.Add<MisspeltColumn>(it =>
            $"a table of {it.Table} has no column '{it.Heading}', which is probably meant as {it.Likely}. "
            + "Correct the heading or, to have the column passed over, give it a clearly different name"
        );
        words.Add<ConstantUnused>(
            (it, reader) =>
                $"{reader.Option("set", $"{it.Column}={it.Value}")} was not used, since {(it.IsInFile ? $"the file gives {it.Column} itself" : "its table has no such column")}"
        );
        words.Add<NotAColumn>(it =>
            $"No table has a column '{it.Name}'.{(it.Nearest.Count == 0 ? "" : $" Nearest: {it.Nearest}.")}"
        );
        words.Add<UnitAssumed>(
            (it, reader) =>
                $"nothing says what the numbers under '{it.Heading}' are, so they were read as {RowWording.Describe(it.Measure)} in {UnitOf(it.Measure)}. "
                + $"Put the unit into the heading or a title, or give it with {reader.Option("set", $"unit={UnitOf(it.Measure)}")}"
        );
        words.Add<TitleUnitUnused>(it =>
            $"a title says {it.Unit}, but the heading '{it.Heading}' names another unit, which was used. If the title is right, put its unit into the heading"
        );
        words.Add<DirectionBesideBorder>(it =>
            $"the column '{it.Heading}' was passed over. Each flow runs from the first area of its border to the second"
        );
        words.Add<DateTakenFromTitle>(
            (it, reader) =>
                $"the rows have no date, so {it.Date} was taken from a title. {reader.Option("set", "date=…")} gives another"
        );
    }

    private static void AddLayouts(Wordings words)
    {
        words.Add<HeaderLacksHeadings>(it =>
            $"the layout {it.Layout} needs headings that the file does not have: {Quoted(it.Headings)}"
        );
        words.Add<HeaderFitsTwoLayouts>(
            (it, reader) =>
                $"the header fits both the layouts {it.Layout} and {it.OtherLayout}. Say which with {reader.Option("layout")}"
        );
        words.Add<LayoutNotRecorded>(it =>
            $"no layout '{it.Name}' is recorded. {(it.Recorded.Count == 0 ? "There is none yet" : $"There are {Lists.FirstFew(it.Recorded, 20)}")}"
        );
        words.Add<LayoutUnused>(it =>
            $"the file does not have the headings of the layout {it.Name}, and was read by its own"
        );
        words.Add<LayoutOverOwnTable>(
            (it, reader) =>
                $"the layout {it.Layout} was applied, although any sender may use these headings. If the file is meant for it, name it with {reader.Option("layout")}"
        );
        words.Add<NoTableToDescribe>(_ => "No layout can be proposed, because no table was found.");
        words.Add<LayoutProposed>(it =>
            $"This is a proposal for a table of {it.Table}. Check each row, and then import it."
            + (
                it.Missing.Count == 0
                    ? ""
                    : $" Nothing gives {Columns(it.Missing)} yet: choose a heading for that, or fill in a value for all rows."
            )
            + (it.IsKnown ? " The file can also be read as it is." : "")
        );
    }

    private static void AddZones(Wordings words)
    {
        words.Add<ZoneOptionUnused>(
            (it, reader) =>
                $"{reader.Option("zone", it.Asked)} was not used, since the file says that its times are in {AccountWording.ZoneName(it.Used)}"
        );
        words.Add<ZoneOverruled>(it =>
            $"{(it.Shown.Origin == ZoneOrigin.Title ? "a title" : "the file's name")} shows {AccountWording.ZoneName(it.Shown.Zone.Name)}, but the times were read in {AccountWording.ZoneName(it.Used)}, as was asked"
        );
        words.Add<TitlesNameTwoZones>(
            (it, reader) =>
                $"the titles name both {AccountWording.ZoneName(it.One)} and {AccountWording.ZoneName(it.Other)}. Say which the rows have with {reader.Option("zone")}"
        );
        words.Add<MarketTimeAssumed>(
            (it, reader) =>
                (
                    it.Hint is null
                        ? "the export does not say which zone was chosen for it"
                        : $"'{it.Hint}' mentions another zone"
                ) + $", and the times were read as market time. {reader.Option("zone")} names the zone"
        );
    }

    private static void AddProse(Wordings words)
    {
        words.Add<ProseNotApplied>((it, reader) => $"'{it.Text}' seems to say {Doubt(it.Topic, reader)}");
        words.Add<ColumnNotApplied>(
            (it, reader) => $"the column '{it.Heading}' seems to say {Doubt(it.Topic, reader)}"
        );
        words.Add<SecondTable>(it =>
            $"'{it.Text}' seems to begin another table, with other headings or units. Put each table into a file or sheet of its own"
        );
        words.Add<SheetWithoutHeader>(_ =>
            "this sheet has rows of data but no header, so nothing of it is recorded. If it continues another sheet, give it the same header"
        );
        words.Add<DateCarriedDown>(_ =>
            "this row has no date, so it and others like it were given the last date above them"
        );
        words.Add<EndLooksInclusive>(it =>
            $"the row ends one {(it.SecondsLeftOut == 1 ? "second" : "minute")} before a quarter-hour does, which leaves a gap. An end is the first moment that is no longer in the row: write 00:15, and not 00:14"
        );
        words.Add<OffsetOnOneEnd>(_ =>
            "only one of the row's two times has an offset, and the other was read as market time"
        );
    }

    private static string Doubt(ProseTopic topic, Reader reader) =>
        topic switch
        {
            ProseTopic.Unit =>
                $"which unit or currency the numbers have, but was not applied. Put the unit into the heading, or give it with {reader.Option("set", "unit=…")}",
            ProseTopic.Zone =>
                $"which zone the times have, but was not applied. {reader.Option("zone")} names the zone",
            ProseTopic.EndsOfRows =>
                "that the times are the ends of the rows, but they were read as their starts. Head the column 'start' or 'end'",
            ProseTopic.Direction =>
                "which direction the values have, but was not applied. Check their signs, or give the direction in the table's own columns",
            ProseTopic.Product =>
                $"which product the values are for, but was not applied. {reader.Option("set", "product=…")} gives it",
            ProseTopic.Validity =>
                "from when or until when the rows hold, but was not applied. The columns valid_from and valid_to say that",
            _ => throw new UnreachableException(),
        };

    private static string UnitOf(Measure measure) =>
        measure switch
        {
            Measure.Power => "MW",
            Measure.Energy => "MWh",
            Measure.EnergyPrice => "EUR/MWh",
            Measure.CapacityPrice => "EUR/MW/h",
            _ => "EUR",
        };

    private static string NotUnderstood(TextList headings) =>
        headings.Count == 0 ? "" : $" Not understood: {Quoted(headings)}.";

    private static string Quoted(TextList headings) => string.Join(", ", headings.Select(heading => $"'{heading}'"));

    private static string Columns(IEnumerable<string> names)
    {
        var all = names.ToList();
        return $"the {(all.Count == 1 ? "column" : "columns")} {Phrases.List(all)}";
    }

    private static string Alternatives(string requirement) => Phrases.List(requirement.Split('|'), "or");
}
