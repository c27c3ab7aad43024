using System.Collections.Concurrent;
using System.Security.Claims;
using Ledger.App.Requests;
using Ledger.Store;
using Ledger.UseCases.ManagingUsers;

namespace Ledger.App.Access;

/// <summary>Knows the accounts, and the one-time links of this process.</summary>
public sealed class Authenticator(LedgerDatabase ledger)
{
    private const string Grant = "grant";
    private const string Method = "method";

    private readonly ConcurrentDictionary<string, User> _links = [];
    private readonly ConcurrentDictionary<string, User> _guests = [];
    private Accounts? _accounts;

    /// <summary>The code of a link that signs <paramref name="user"/> in once, for as long as this process runs.</summary>
    public string Invite(User user)
    {
        var code = Accounts.NewToken();
        _links[code] = user;
        return code;
    }

    public ClaimsPrincipal? ByLink(string code)
    {
        var guest = Accounts.NewToken();
        return _links.TryRemove(code, out var user) ? Principal((_guests[guest] = user).Name, guest, "link") : null;
    }

    public async Task<ClaimsPrincipal?> ByTokenAsync(string token, CancellationToken cancellation) =>
        Principal((await LoadAsync(cancellation)).Accounts.WithToken(token), "token");

    public async Task<ClaimsPrincipal?> BySubjectAsync(string subject, CancellationToken cancellation) =>
        Principal((await LoadAsync(cancellation)).Accounts.WithSubject(subject), "oidc");

    /// <summary>Notes the request's caller, if the sign-in still stands.</summary>
    public async Task<bool> AdmitAsync(HttpContext http, ClaimsPrincipal principal)
    {
        var (accounts, position) = await LoadAsync(http.RequestAborted);
        var (grant, method) = (principal.FindFirstValue(Grant) ?? "", principal.FindFirstValue(Method));
        var caller =
            method == "link"
                ? _guests.GetValueOrDefault(grant) is { } guest
                    ? new Caller(guest, $"link login={Environment.UserName}", position)
                    : null
                : accounts.Named(principal.Identity?.Name ?? "") is { } account && $"{account.Position}" == grant
                    ? new Caller(account.Event.User, $"{method} account={grant}", position)
                    : null;
        http.Features.Set(caller);
        return caller is not null;
    }

    private static ClaimsPrincipal? Principal(Recorded<UserGranted>? account, string method) =>
        account is null ? null : Principal(account.Event.User.Name, $"{account.Position}", method);

    private static ClaimsPrincipal Principal(string name, string grant, string method) =>
        new(
            new ClaimsIdentity(
                [
                    new(ClaimTypes.Name, name),
                    new(ClaimTypes.NameIdentifier, grant),
                    new(Grant, grant),
                    new(Method, method),
                ],
                method
            )
        );

    private async Task<(Accounts Accounts, long Position)> LoadAsync(CancellationToken cancellation)
    {
        var loaded = await Accounts.LoadAsync(ledger, _accounts, cancellation);
        _accounts = loaded.Accounts;
        return loaded;
    }
}
