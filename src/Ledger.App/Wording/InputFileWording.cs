using System.Diagnostics;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Headers;
using Ledger.Formats.Importing;
using Ledger.Formats.Published;
using Ledger.Formats.Reconciling;

namespace Ledger.App.Wording;

/// <summary>Words what is said about an import as a whole, about its files, and about the place of a fault.</summary>
internal static class InputFileWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<ImportHasFaults>(_ => "Nothing was imported, because of these faults:");
        words.Add<ImportHasNoData>(_ => "Nothing was imported: what you named holds no data for the ledger.");
        words.Add<PathsNotFound>(_ => "Nothing was imported.");
        words.Add<FiguresHaveFaults>(_ => "Nothing was compared, because of these faults:");
        words.Add<NoFiguresToCompare>(figures => $"{figures.File} has no figures to compare.");
        words.Add<UnknownEncoding>(encoding =>
            $"'{encoding.Name}' is not an encoding such as windows-1250 or iso-8859-2."
        );

        words.Add<InFile>((at, reader) => $"{Place(at.File, at.Row, at.Column)}: {reader.Word(at.Cause)}");
        words.Add<Warning>((warning, reader) => $"Warning: {reader.Word(warning.Cause)}");
        words.Add<MoreFaultsInFile>(more => $"there are more faults than these {more.Listed}");
        words.Add<UnreadableFile>(file => Defect(file));
        words.Add<InputLimitExceeded>(exceeded => Limit(exceeded.Limit, exceeded.Most));

        words.Add<OptionsOnlyForTables>(
            (_, reader) =>
                $"this is not a table, so {reader.Option("set")} and {reader.Option("layout")} do not apply to it"
        );
        words.Add<NotADataFile>(_ => "passed over, since it is not a data file");
        words.Add<RevisionSuperseded>(old =>
            $"passed over, since it is {old.Version} and there is a revision {old.HighestRevision}"
        );
        words.Add<EncodingAssumed>(
            (_, reader) => $"read as Windows-1252, since it is not UTF-8. {reader.Option("encoding")} names another"
        );
        words.Add<NoValueForLedger>(file => $"this is {file.Format}, with no value for the ledger");
        words.Add<PartsPassedOver>(parts =>
            $"passed over {Count(parts.Count, parts.Part)} {Why(parts.Cause, parts.Term)}"
        );
    }

    /// <summary>Names a place in a file: <c>a.csv, row 2, column mw</c>.</summary>
    public static string Place(string file, int? row, string? column = null) =>
        $"{file}{(row is null ? "" : $", row {row}")}{(column is null ? "" : $", column {column}")}";

    private static string Defect(UnreadableFile file) =>
        file.Defect switch
        {
            FileDefect.NoSuchPath => "there is no such file or folder",
            FileDefect.NoSuchFile => "there is no such file",
            FileDefect.NotPermitted => "you may not read this file",
            FileDefect.ChangedWhileRead => "the file changed while it was read",
            FileDefect.Empty => "the file is empty",
            FileDefect.Pdf => "this is a PDF, which has no table that can be read",
            FileDefect.Binary => "this is neither text, nor a workbook, nor a zip or gzip archive",
            FileDefect.DamagedArchive => $"cannot be unpacked: {file.Detail}",
            FileDefect.EncryptedMember => $"cannot be unpacked: {file.Detail} is encrypted",
            FileDefect.WrongChecksum => $"cannot be unpacked: {file.Detail} is damaged: its checksum does not match",
            FileDefect.NotAWorkbook => "this is an Office document, but not a workbook",
            FileDefect.WorkbookWithPassword => "the workbook has a password",
            FileDefect.DamagedWorkbook when file.Detail is null => "this is not a workbook that can be read",
            FileDefect.DamagedWorkbook => $"this is not a workbook that can be read: {file.Detail}",
            FileDefect.MalformedXml => $"this is not well-formed XML: {file.Detail}",
            FileDefect.XmlWithDoctype =>
                "this has a DOCTYPE, which no market document has and which is not allowed. Is it a web page saved in place of the data?",
            _ => throw new UnreachableException(),
        };

    private static string Limit(InputLimit limit, long most) =>
        limit switch
        {
            InputLimit.FileBytes => $"the file is larger than {most >> 30} GiB. Split it",
            InputLimit.JsonBytes => $"a JSON file may have at most {most >> 20} MB. Download a shorter period",
            InputLimit.ArchiveDepth => $"cannot be unpacked: archives are nested more than {most} deep",
            InputLimit.ArchiveMembers => $"cannot be unpacked: the archive has more than {most:N0} members",
            InputLimit.ArchiveExpansion =>
                $"cannot be unpacked: the archive expands to more than {most} times its size",
            InputLimit.WorkbookExpansion =>
                $"cannot be unpacked: the workbook expands to more than {most} times its size",
            InputLimit.WorkbookTextBytes => $"the texts of a workbook may have at most {most >> 20} MB. Save it as CSV",
            InputLimit.WebPageBytes => $"a web page may have at most {most >> 20} MB. Save it as CSV",
            InputLimit.XmlDepth => $"the XML is nested more than {most} deep",
            InputLimit.PointsInPeriod => $"a Period may have at most {most:N0} Points",
            InputLimit.DaysInPeriod => $"the Period spans more than {most} days",
            InputLimit.DaysInRow => $"the row spans more than {most} days",
            InputLimit.MidnightsInFile => $"the file's rows cross more than {most:N0} midnights in all. Split it",
            InputLimit.FactRows => $"an import may have at most {most:N0} rows that are not series. Split it",
            InputLimit.TextCharacters => $"the text is longer than {most:N0} characters",
            _ => throw new UnreachableException(),
        };

    private static string Count(long count, FilePart part) =>
        part switch
        {
            FilePart.Row => Phrases.Count(count, "row"),
            FilePart.Series => Phrases.Count(count, "series", "series"),
            FilePart.Point => Phrases.Count(count, "Point"),
            FilePart.Value => Phrases.Count(count, "value"),
            FilePart.Rate => Phrases.Count(count, "rate"),
            _ => throw new UnreachableException(),
        };

    private static string Why(PassOverCause cause, string? term) =>
        cause switch
        {
            PassOverCause.NoValue => "without a value",
            PassOverCause.Cancelled => "marked as cancelled",
            PassOverCause.AreaNotInRegister => "of areas that are not in the register",
            PassOverCause.AreaRepeated => "that give an area again under another type",
            PassOverCause.BorderRepeated => "that give a border again under another type of area",
            PassOverCause.NotDayAhead => "of another market than day-ahead",
            PassOverCause.OtherAuction => "of another auction than sequence 1, the coupled market",
            PassOverCause.NordicSystemPrice => "of the Nordic system price, which is no area's",
            PassOverCause.NationalPrices =>
                $"of national prices (process {term}), which are not cross-border marginal prices",
            PassOverCause.AveragePrice => "with an average price, which is not a marginal one",
            PassOverCause.ScheduleOfOneMarket =>
                "of one market, such as day-ahead, which is only a part of the total schedule (A05)",
            PassOverCause.IntradayIncrement =>
                "of an intraday increment (process A02), which is only a part of the schedule",
            PassOverCause.WithinOneArea => "within one area, where no border is crossed",
            PassOverCause.NotOfABorder => "of one area or market participant, and not of a border",
            PassOverCause.NetPositions =>
                $"of net positions against the platform, whereas {term} is settled border by border",
            PassOverCause.NotAReserveProcess => $"of the process {term}, which is not aFRR, mFRR or RR",
            PassOverCause.NotOneProduct => $"of the process {term}, which is not that of one balancing product",
            PassOverCause.OtherBusinessType =>
                $"of the business type {term}, which is neither metering nor an intended exchange",
            PassOverCause.BidsUnavailable => "of bids that are unavailable or withdrawn",
            PassOverCause.NotOrdered => $"with the status {term}, which is not that of an ordered or activated bid",
            PassOverCause.UnsettledZone =>
                $"of {term}, which is not in the register: it is a single cable, a virtual or former zone, a group of areas, or a place outside the market",
            PassOverCause.NotAnAllocation => "of its use, limits, costs or benefits",
            PassOverCause.NoEuroAmounts => "without amounts in EUR",
            PassOverCause.NotDailyEuroRates => "that are not daily rates against the euro",
            PassOverCause.OtherCurrency => "of currencies that no European bidding zone has",
            PassOverCause.BeforeFirstYear => $"from before {PublishedLayouts.FirstYearOfRates}",
            PassOverCause.Totals => "of totals or averages",
            PassOverCause.Placeholder => "with zeros in place of prices that are not yet published",
            PassOverCause.RunningEstimate =>
                "with the estimate of one minute, which is not the price of its quarter-hour",
            _ => throw new UnreachableException(),
        };
}
