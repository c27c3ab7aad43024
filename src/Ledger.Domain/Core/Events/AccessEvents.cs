namespace Ledger.Domain.Core.Events;

/// <summary>An account as it stands from here on. It replaces any earlier one of that name.</summary>
/// <param name="Token">The hash of its token.</param>
/// <param name="Subject">Who it is to the organisation's OpenID Connect provider.</param>
public sealed record UserGranted(User User, Digest? Token, string? Subject) : LedgerEvent;

public sealed record UserRevoked(string Name, string? Reason) : LedgerEvent;

/// <summary>A user of the service asked for a file.</summary>
/// <param name="What">The route and its parameters.</param>
/// <param name="AsOf">The position that the file holds for.</param>
public sealed record FileDownloaded(string What, long AsOf) : LedgerEvent;
