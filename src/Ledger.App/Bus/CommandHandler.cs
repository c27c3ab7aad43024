using Ledger.App.Requests;
using Ledger.Formats.Reports;
using Ledger.UseCases;
using Ledger.UseCases.Operations;

namespace Ledger.App.Bus;

/// <summary>Wolverine's handler of one type of command. The catalogue says which use case carries it out.</summary>
public sealed class CommandHandler<TCommand>
    where TCommand : ICommand
{
    private readonly Command<TCommand> _useCase = Catalogue.For<TCommand>();

    public Task<Report> HandleAsync(TCommand command, RequestContext request) =>
        _useCase.RunAsync(command, request.Session);
}
