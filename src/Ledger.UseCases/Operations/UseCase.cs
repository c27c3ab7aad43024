using Ledger.Formats.Reports;

namespace Ledger.UseCases.Operations;

/// <summary>An operation that needs nothing but its arguments and a session, and so is the same for every way in.</summary>
public abstract class UseCase(string verb) : Operation(verb)
{
    /// <summary>Reads the arguments, and gives what carries them out. So a typing error is refused before a ledger is opened or made.</summary>
    public abstract Func<LedgerSession, Task<Answer>> Prepare(Arguments given);
}

public abstract class UseCase<TRequest, TAnswer>(string verb) : UseCase(verb)
    where TAnswer : Answer
{
    /// <summary>Makes the typed request. It must read every declared parameter and no other, and a test holds that.</summary>
    public abstract TRequest Read(Arguments given);

    public abstract Task<TAnswer> RunAsync(TRequest request, LedgerSession session);

    public sealed override Func<LedgerSession, Task<Answer>> Prepare(Arguments given)
    {
        var request = Read(given);
        return async session => await RunAsync(request, session);
    }
}

/// <summary>A question whose answer is a table. It has a <c>GET</c> route and a plain page.</summary>
public abstract class Query<TRequest>(string verb) : UseCase<TRequest, Report>(verb);

/// <summary>A question whose answer is a file in a format of its own.</summary>
public abstract class FileQuery<TRequest>(string verb) : UseCase<TRequest, FileAnswer>(verb);

/// <summary>An action. It has a <c>POST</c> route, and in the service Wolverine carries its typed command.</summary>
public abstract class Command<TCommand>(string verb) : UseCase<TCommand, Report>(verb), ICommandUseCase
    where TCommand : ICommand
{
    public Type CommandType => typeof(TCommand);

    ICommand ICommandUseCase.Read(Arguments given) => Read(given);
}

/// <summary>The request of an action. Each type belongs to exactly one operation.</summary>
public interface ICommand;

/// <summary>An action, for code that does not know the type of its command.</summary>
public interface ICommandUseCase
{
    Type CommandType { get; }

    ICommand Read(Arguments given);
}
