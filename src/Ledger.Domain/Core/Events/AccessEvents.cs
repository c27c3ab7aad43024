namespace Ledger.Domain.Core.Events;

/// <summary>An account as it stands from here on. It replaces any earlier one of that name.</summary>
/// <param name="Token">Only this hash of its token is kept.</param>
/// <param name="Subject">The organisation's OpenID Connect provider knows the user by this name.</param>
public sealed record UserGranted(User User, Digest? Token, string? Subject) : LedgerEvent;

/// <summary>Limits the account that the event before it granted, in the same commit.</summary>
public sealed record FeederLimited(string Name, FeederLimits Limits) : LedgerEvent;

public sealed record UserRevoked(string Name, string? Reason) : LedgerEvent;

/// <summary>A user of the service asked for a file.</summary>
/// <param name="What">It names the route and its parameters.</param>
/// <param name="AsOf">The file holds for this position.</param>
public sealed record FileDownloaded(string What, long AsOf) : LedgerEvent;
