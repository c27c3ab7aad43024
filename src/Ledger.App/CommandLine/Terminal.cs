using Ledger.Domain.Rules;
using Ledger.Store;

namespace Ledger.App.CommandLine;

/// <summary>The world around a command.</summary>
/// <param name="Output">For results, and nothing else.</param>
/// <param name="Error">For progress, notices, gaps and errors.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/>.</param>
/// <param name="ShowsOutput">Whether <paramref name="Output"/> goes to a screen.</param>
public sealed record Terminal(
    Stream Output,
    TextWriter Error,
    Func<string, string?> Variable,
    bool IsInteractive = false,
    bool ShowsOutput = false
)
{
    /// <summary>The versions of the rules that the command has.</summary>
    public RuleBook RuleBook { get; init; } = RuleBook.BuiltIn;

    /// <summary>Connections that stay open from one command to the next, for a process that runs many.</summary>
    public ConnectionPool? KeptPool { get; init; }
}

public enum ExitStatus
{
    Done = 0,
    Difference = 1,
    Refused = 2,
    Gaps = 3,
    Environment = 4,
    Waiting = 5,
    Interrupted = 130,
}
