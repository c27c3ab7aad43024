namespace Ledger.Formats.Faults;

/// <summary>Gives a fault or a notice its place. In XML, the row is a line and the column is an element.</summary>
/// <param name="File">The file's name, and after a colon that of its member or sheet.</param>
public sealed record InFile(string File, Message Cause, int? Row = null, string? Column = null) : Message;

/// <summary>Ends the faults of a file that was not read to its end.</summary>
public sealed record MoreFaultsInFile(int Listed) : Message;

/// <summary>A file cannot be read at all.</summary>
/// <param name="Detail">Names the member of an archive, or quotes the library that tried to read the file.</param>
public sealed record UnreadableFile(FileDefect Defect, string? Detail = null) : Message;

public enum FileDefect
{
    NoSuchPath,
    NoSuchFile,
    NotPermitted,
    ChangedWhileRead,
    Empty,
    Pdf,
    Binary,
    DamagedArchive,
    EncryptedMember,
    WrongChecksum,
    NotAWorkbook,
    WorkbookWithPassword,
    DamagedWorkbook,
    MalformedXml,
    XmlWithDoctype,
}

/// <summary>An input is larger than the readers allow.</summary>
/// <param name="Most">The limit, in the unit that its name has.</param>
public sealed record InputLimitExceeded(InputLimit Limit, long Most) : Message;

public enum InputLimit
{
    FileBytes,
    JsonBytes,
    ArchiveDepth,
    ArchiveMembers,
    ArchiveExpansion,
    WorkbookExpansion,
    WorkbookTextBytes,
    WebPageBytes,
    XmlDepth,
    PointsInPeriod,
    DaysInPeriod,
    DaysInRow,
    MidnightsInFile,
    FactRows,
    TextCharacters,
}

/// <summary>A notice that a value may be wrong, or was read by a guess. It is recorded with the import.</summary>
public sealed record Warning(Message Cause) : Message
{
    /// <summary>Gets what the warning concerns. Without it, the warning concerns all days of its file.</summary>
    public WarningScope? Scope { get; init; }
}
