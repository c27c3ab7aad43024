using System.CommandLine;
using System.Text;
using Ledger.App.Messages;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>The command line: it finds the operation that some words mean, runs it, and gives the exit status.</summary>
public static class Cli
{
    public static async Task<int> RunAsync(
        IReadOnlyList<string> args,
        Terminal terminal,
        CancellationToken cancellation = default
    )
    {
        args = WithHelpAsOption(args);
        var grammar = new Grammar(Verb.BeginningWith(args));
        var words = grammar.Parse(args);
        if (Usage.FaultOf(args, words) is { } fault)
            return (int)Failures.Report(new RefusedException(fault), terminal.Error);

        words.CommandResult.Command.SetAction(
            async (_, stopping) => (int)await RunAsync(grammar, words, terminal, stopping)
        );
        await using var text = new StreamWriter(terminal.Output, new UTF8Encoding(false), leaveOpen: true);

        // An interrupted command gets the time to roll back, and to stop its PostgreSQL.
        var configuration = new InvocationConfiguration
        {
            Output = text,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
        };
        return await words.InvokeAsync(configuration, cancellation);
    }

    /// <summary>Tells whether these words are a command that the program understands. It runs nothing.</summary>
    public static bool Understands(IReadOnlyList<string> args)
    {
        args = WithHelpAsOption(args);
        return Usage.FaultOf(args, new Grammar(Verb.BeginningWith(args)).Parse(args)) is null;
    }

    /// <summary>Reads <c>help settle</c> as <c>settle --help</c>, and no words at all as <c>--help</c>.</summary>
    private static IReadOnlyList<string> WithHelpAsOption(IReadOnlyList<string> args) =>
        args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args;

    private static async Task<ExitStatus> RunAsync(
        Grammar grammar,
        ParseResult words,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        try
        {
            var command = words.CommandResult.Command;
            var verb = grammar.VerbOf(command)
                ?? throw new RefusedException(
                    command == grammar.Root
                        ? new UsageIsWrong(["Name a verb."], null)
                        : new VerbIsIncomplete(command.Name, [.. command.Subcommands.Select(choice => choice.Name)])
                );
            var given = grammar.ArgumentsOf(words);
            await using var call = new CommandContext(given, terminal, cancellation);
            var operation = verb.Choose(given, call.Output.Format);
            call.Output.RefuseIfUnfit(operation.Declaration);
            return operation is UseCase useCase
                ? await RunAsync(useCase, given, call)
                : await ((TerminalOperation)operation).RunAsync(given, call);
        }
        catch (Exception failure)
        {
            return Failures.Report(
                cancellation.IsCancellationRequested ? new OperationCanceledException() : failure,
                terminal.Error
            );
        }
    }

    private static async Task<ExitStatus> RunAsync(UseCase useCase, Arguments given, CommandContext call)
    {
        var run = useCase.Prepare(given);
        if (
            useCase.Declaration.Parameters.Any(parameter => parameter.Name == "by" && !given.Has(parameter))
            && given.Has(CommonOptions.User)
        )
            call.Say(new UserIsNoFilter());

        var session = await call.SessionAsync(useCase.Declaration.Opening);
        var notices = await Filters.ApplyAsync(useCase.Declaration, given, session);

        // The arguments are read again where the register may have turned an EIC into a code.
        var answer = await (given.Register is null ? run : useCase.Prepare(given))(session);
        return await call.ShowAsync(answer.After(notices));
    }
}
