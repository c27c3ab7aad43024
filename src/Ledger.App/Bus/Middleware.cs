using Ledger.App.Messages;
using Ledger.App.Requests;
using Ledger.App.Workers;
using Ledger.Store;
using Ledger.UseCases;
using Ledger.UseCases.Operations;
using Wolverine;
using Wolverine.Runtime;

namespace Ledger.App.Bus;

// Wolverine runs these before each command, in this order, whether the command comes from a route or from a page.

/// <summary>Refuses a command that the user's role has no right to.</summary>
public static class Authorisation
{
    public static RequestContext Before(Envelope envelope, IHttpContextAccessor accessor)
    {
        var request = accessor.HttpContext!.RequestServices.GetRequiredService<RequestContext>();
        request.Authorise(
            Catalogue.All.Single(useCase => (useCase as ICommandUseCase)?.CommandType == envelope.Message!.GetType())
        );
        return request;
    }
}

/// <summary>Stops a command that was carried out before under the same key. Otherwise it has the key recorded with the command's events.</summary>
public static class Idempotency
{
    public static async Task<HandlerContinuation> BeforeAsync(RequestContext request, CancellationToken cancellation)
    {
        if (request.Retry is not { } retry)
            return HandlerContinuation.Continue;
        if (await retry.LookUpAsync(cancellation) is { } earlier)
            return earlier.IsSame ? HandlerContinuation.Stop : throw new ConflictException(new RequestKeyWasUsed());
        request.Observers.Add(retry);
        return HandlerContinuation.Continue;
    }
}

/// <summary>Has the reruns that a command makes necessary queued in the command's own transaction.</summary>
public static class Outbox
{
    public static void Before(RequestContext request, IWolverineRuntime runtime, LedgerDatabase ledger)
    {
        if (request.Settings.QueuesReruns)
            request.Observers.Add(new RerunOutbox(runtime, ledger, request.Actor));
    }
}
