using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

/// <summary>The accounts in force. They are events like all else, and a token is kept only as its hash.</summary>
public sealed class Accounts
{
    private static readonly string[] Types =
    [
        EventFormat.Of<UserGranted>().Type,
        EventFormat.Of<FeederLimited>().Type,
        EventFormat.Of<UserRevoked>().Type,
    ];

    private readonly SortedDictionary<string, Recorded<UserGranted>> _grants = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The position of the last event about an account.</summary>
    public long Version { get; private set; }

    public IEnumerable<Recorded<UserGranted>> All => _grants.Values;

    /// <param name="known">Is returned if no account has changed since.</param>
    /// <returns>With where the log ends.</returns>
    public static async Task<(Accounts Accounts, long Position)> LoadAsync(
        LedgerDatabase ledger,
        Accounts? known,
        CancellationToken cancellation
    )
    {
        var (version, position) = await ledger.Log.LastOfAsync(Types, cancellation);
        if (known?.Version == version)
            return (known, position);

        var accounts = new Accounts { Version = version };
        await foreach (
            var recorded in ((IEventLog)ledger.Log).ReadAsync<LedgerEvent>(new(version) { Types = Types }, cancellation)
        )
        {
            if (recorded.Event is UserGranted grant)
                accounts._grants[grant.User.Name] = new(recorded.Header, grant);
            else if (recorded.Event is FeederLimited limited)
                accounts.Limit(limited);
            else
                accounts._grants.Remove(((UserRevoked)recorded.Event).Name);
        }
        return (accounts, position);
    }

    public static async Task<Accounts> InForceAsync(LedgerSession session) =>
        (await LoadAsync(session.Ledger, null, session.Cancellation)).Accounts;

    public static string NewToken() => $"tsol_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}";

    /// <summary>Tokens are 256 random bits, so a plain hash keeps them as safe as a slow one would.</summary>
    public static Digest HashOf(string token) => Digest.Of(Encoding.UTF8.GetBytes(token));

    public Recorded<UserGranted>? Named(string name) => _grants.GetValueOrDefault(name.Trim());

    /// <exception cref="NotFoundException">There is no such account.</exception>
    public UserGranted Find(string name) => Named(name)?.Event ?? throw new NotFoundException(new NoSuchUser(name));

    public Recorded<UserGranted>? WithToken(string token) =>
        HashOf(token.Trim()) is var hash ? All.FirstOrDefault(grant => grant.Event.Token == hash) : null;

    public Recorded<UserGranted>? WithSubject(string subject) =>
        All.FirstOrDefault(grant => grant.Event.Subject == subject);

    private void Limit(FeederLimited limited)
    {
        var account = Named(limited.Name)
            ?? throw new DamageException($"The limits of {limited.Name} belong to no account.");
        var user = account.Event.User with { Limits = limited.Limits };
        _grants[user.Name] = new(account.Header, account.Event with { User = user });
    }
}

public sealed record NoSuchUser(string Name) : Message;
