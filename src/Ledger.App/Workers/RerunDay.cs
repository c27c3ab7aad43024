using Ledger.App.Wording;
using Ledger.Evidence.Log;
using Ledger.Store;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Settling;
using Wolverine.Attributes;
using Wolverine.ErrorHandling;
using Wolverine.Runtime.Handlers;

namespace Ledger.App.Workers;

/// <summary>Asks for one day to be settled, for the user who asked or whose import made it stale. It waits in the database, so its shape stays.</summary>
/// <param name="Provisional">Without a choice, a provisional day stays provisional, and any other day must be complete.</param>
[MessageIdentity(Type)]
public sealed record RerunDay(string Day, bool? Provisional, string User, string Authentication)
{
    public const string Type = "rerun-day";

    public static RerunDay Of(LocalDate day, bool? provisional, Actor actor) =>
        new(day.Iso(), provisional, actor.User, $"queued {actor.Authentication}");
}

public static class RerunDayHandler
{
    /// <summary>Gaps, refusals and damage would only come again, so they wait for an officer at once. Other failures are tried again first.</summary>
    public static void Configure(HandlerChain chain)
    {
        chain.OnException<RerunRefusedException>().Or<DamageException>().Or<EnvironmentException>().MoveToErrorQueue();
        chain
            .OnException<Exception>()
            .RetryWithCooldown(TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(5), TimeSpan.FromSeconds(15));
    }

    /// <summary>A day whose run stands records nothing, so a message that comes twice is harmless.</summary>
    public static async Task HandleAsync(RerunDay message, LedgerDatabase ledger, CancellationToken cancellation)
    {
        var day = DayRange.ParsePeriod(message.Day);
        var session = LedgerSession.On(ledger, new(message.User, message.Authentication), cancellation);
        var provisional = message.Provisional ?? await IsProvisionalAsync(day, await session.SnapshotAsync());
        try
        {
            await Runs.RecordAsync(
                new(day, provisional) { ChecksDeliveries = message.Provisional is not null },
                session
            );
        }
        catch (LedgerException refusal)
        {
            throw new RerunRefusedException(refusal);
        }
    }

    private static async Task<bool> IsProvisionalAsync(DayRange day, Snapshot snapshot) =>
        (await snapshot.RunsAsync(day)).TryGetValue(day.First, out var run)
        && (await snapshot.ReadAsync<DaySettled>(run)).Event.Gaps.Count > 0;
}

/// <summary>A dead letter keeps only the text of its exception, so this one words the refusal for the officer who will read it.</summary>
public sealed class RerunRefusedException(LedgerException refusal)
    : Exception(
        refusal is GapsException
            ? $"The data has gaps: {string.Join("; ", Reader.Service.Word(refusal.Details.AtMost(3)))}"
            : Reader.Service.Word(refusal.Reason)
    );
