using Ledger.App.Wording;
using Ledger.Store;
using Ledger.UseCases.Settling;
using Wolverine.Attributes;

namespace Ledger.App.Workers;

/// <summary>Settle one day, for the user who asked or whose import made it stale. It waits in the database, so its shape stays.</summary>
/// <param name="Provisional">None keeps a provisional day provisional, and any other complete.</param>
[MessageIdentity(Type)]
public sealed record RerunDay(string Day, bool? Provisional, string User, string Authentication)
{
    public const string Type = "rerun-day";

    public static RerunDay Of(LocalDate day, bool? provisional, Actor actor) =>
        new(day.Iso(), provisional, actor.User, $"queued {actor.Authentication}");
}

public static class RerunDayHandler
{
    /// <summary>A day whose run stands records nothing, so a message that comes twice is harmless.</summary>
    public static async Task HandleAsync(RerunDay message, LedgerDatabase ledger, CancellationToken cancellation)
    {
        var (day, context) = (DayRange.ParsePeriod(message.Day), new OperationContext(Cancellation: cancellation));
        var snapshot = await ledger.AsOfAsync(null, cancellation);
        var provisional = message.Provisional
            ?? (
                (await snapshot.RunsAsync(day)).TryGetValue(day.First, out var run)
                && (await snapshot.ReadAsync<DaySettled>(run)).Event.Gaps.Count > 0
            );
        try
        {
            await SettlePeriodHandler.HandleAsync(
                new(day, provisional),
                ledger,
                new(message.User, message.Authentication),
                context
            );
        }
        catch (GapsException gaps)
        {
            // Only the message is kept with failed work.
            throw new EnvironmentException(
                $"The data has gaps: {string.Join("; ", Reader.Service.Word(gaps.Details.AtMost(3)))}"
            );
        }
    }
}
