using Ledger.Evidence.Signing;
using Ledger.UseCases.Operations;

namespace Ledger.App.Requests;

/// <summary>How one node of the service runs.</summary>
public sealed record ServiceSettings(KeyFile Key) : ISigningKeys
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const int DefaultRate = 100;
    public const long MostFileBytes = 2L << 30;
    public const long MostFormBytes = 1 << 20;

    public string Urls { get; init; } = DefaultUrl;

    /// <summary>Whether an import or withdrawal queues the reruns of the settled days that it touches.</summary>
    public bool QueuesReruns { get; init; } = true;

    /// <summary>For each user. Ten seconds' worth may come at once.</summary>
    public int RequestsPerSecond { get; init; } = DefaultRate;

    public OidcSettings? Oidc { get; init; }

    /// <summary>Whether a person reads the log, rather than a program.</summary>
    public bool LogsPlainly { get; init; }

    KeyFile ISigningKeys.Signing => Key;

    /// <summary>A node brings no key from outside to a verification.</summary>
    public KeyFile? Trusted(bool orOwn) => null;
}

public sealed record OidcSettings(Uri Authority, string Client, string? Secret);
