using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>An operation that only the command line has, since it needs the terminal or starts the service.</summary>
public abstract class TerminalOperation(string verb) : Operation(verb)
{
    /// <summary>Tells whether it is only for those who work on the program, so that the help and the manual leave it out.</summary>
    public virtual bool IsHidden => false;

    public abstract Task<ExitStatus> RunAsync(Arguments given, CommandContext call);
}
