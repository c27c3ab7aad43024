namespace Ledger.App.Requests;

/// <summary>Who a request is from. It is found anew for each, so a revocation holds at once on every node.</summary>
/// <param name="Authentication">How that was established, as event headers have it.</param>
/// <param name="Position">Where the log ended when the request came.</param>
public sealed record Caller(User User, string Authentication, long Position);
