namespace Ledger.Formats.Grids;

/// <summary>A cell opens a quote that is never closed.</summary>
public sealed record UnclosedQuote : Message;

/// <summary>A row is longer than any that can be read.</summary>
public sealed record EndlessRow : Message;

/// <summary>A file is not valid JSON.</summary>
/// <param name="Diagnosis">Quotes the library that tried to read it.</param>
public sealed record MalformedJson(long? Line, string Diagnosis) : Message;

/// <summary>A file is JSON, but not a list of records.</summary>
public sealed record UnknownJsonDataset : Message;

/// <summary>A file is a list of records in JSON, and has none.</summary>
public sealed record EmptyJsonDataset : Message;
