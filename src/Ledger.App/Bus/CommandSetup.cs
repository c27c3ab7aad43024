using Ledger.UseCases;
using Ledger.UseCases.Operations;
using Wolverine;
using Wolverine.Runtime.Handlers;

namespace Ledger.App.Bus;

/// <summary>Gives Wolverine a handler for each command that the service offers, behind the same middleware.</summary>
internal static class CommandSetup
{
    public static void Configure(WolverineOptions options)
    {
        foreach (var useCase in Catalogue.Served.OfType<ICommandUseCase>())
            options.Discovery.IncludeType(typeof(CommandHandler<>).MakeGenericType(useCase.CommandType));
        options.Policies.AddMiddleware(typeof(Authorisation), IsCommand);
        options.Policies.AddMiddleware(typeof(Idempotency), IsCommand);
        options.Policies.AddMiddleware(typeof(Outbox), IsCommand);
    }

    private static bool IsCommand(HandlerChain chain) => chain.MessageType.IsAssignableTo(typeof(ICommand));
}
