namespace Ledger.Formats.Reconciling;

/// <summary>Nothing was compared. The refusal's details are the faults.</summary>
public sealed record FiguresHaveFaults : Message;

/// <summary>A file is sound, but has no figures.</summary>
public sealed record NoFiguresToCompare(string File) : Message;

/// <summary>A market document is not a financial settlement report, so it has no figures.</summary>
public sealed record NotASettlementReport(string Root) : Message;

/// <summary>
/// An adjustment statement agrees with our figures only together with the statements that it adjusts.
/// </summary>
public sealed record FiguresOfAdjustment : Message;

/// <summary>A sheet of one of our own workbooks only sums up the figures of the first.</summary>
public sealed record SummaryOfFigures : Message;
