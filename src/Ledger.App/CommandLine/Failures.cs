using System.ComponentModel;
using Ledger.App.Wording;
using Ledger.Formats.Reports;
using Npgsql;

namespace Ledger.App.CommandLine;

/// <summary>Turns whatever ended a command into a message and an exit status.</summary>
internal static class Failures
{
    // The answer to a commit may be what was lost.
    private const string Repeat =
        "A write that was under way is there whole, or not at all. Repeating it records nothing twice.";

    public static ExitStatus Report(Exception failure, TextWriter error)
    {
        var (status, message, details) = Describe(failure);
        error.WriteLine(TextReport.Printable(message));
        foreach (var detail in details)
            error.WriteLine($"  {TextReport.Printable(detail)}");
        return status;
    }

    private static (ExitStatus Status, string Message, IReadOnlyList<string> Details) Describe(Exception failure) =>
        failure switch
        {
            LedgerException refused => (
                refused is GapsException ? ExitStatus.Gaps : ExitStatus.Refused,
                Reader.CommandLine.Word(refused.Reason),
                Reader.CommandLine.Word(refused.Details)
            ),
            DamageException damage => (ExitStatus.Environment, $"The ledger is damaged. {damage.Message}", []),
            EnvironmentException other => (ExitStatus.Environment, other.Message, other.Details),
            OperationCanceledException => (ExitStatus.Interrupted, "Interrupted. Nothing is half-written.", []),
            PostgresException database => (
                ExitStatus.Environment,
                $"The database refused: {database.MessageText}.",
                []
            ),
            NpgsqlException database => (
                ExitStatus.Environment,
                $"The database cannot be reached: {database.Message}",
                database.InnerException is { } cause ? [cause.Message, Repeat] : [Repeat]
            ),
            IOException or UnauthorizedAccessException or Win32Exception or System.Net.Sockets.SocketException => (
                ExitStatus.Environment,
                failure.Message,
                []
            ),
            { InnerException: { } cause } => Describe(cause),
            _ => (
                ExitStatus.Environment,
                "tso-ledger failed, which is a fault of the program. Nothing is half-written.",
                failure.ToString().Split('\n')
            ),
        };
}
