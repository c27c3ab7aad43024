namespace Ledger.Formats.Files;

/// <summary>Some of the paths that were named do not exist. The refusal's details list them.</summary>
public sealed record PathsNotFound : Message;

/// <summary>The name that was given is not that of an encoding.</summary>
public sealed record UnknownEncoding(string Name) : Message;
