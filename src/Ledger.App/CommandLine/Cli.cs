using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Text;

namespace Ledger.App.CommandLine;

/// <summary>The command line: its verbs, its help, and its exit status.</summary>
public static class Cli
{
    public const string Name = "tso-ledger";

    /// <summary>Made once, since the options that verbs share remember every verb that they are added to.</summary>
    public static Command Root { get; } = NewRoot();

    public static async Task<int> RunAsync(
        IReadOnlyList<string> args,
        Terminal terminal,
        CancellationToken cancellation = default
    )
    {
        // Without response files, a reason may begin with @.
        var arguments = Root.Parse(args.Count == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (arguments.Action is ParseErrorAction)
        {
            var verb = arguments.CommandResult.Command is Verb known
                ? $"{(known.Parents.First() is Verb group ? $" {group.Name}" : "")} {known.Name}"
                : "";
            var causes = arguments.UnmatchedTokens is [var token, ..]
                ? [$"'{token}' is not a verb or option here."]
                : arguments.Errors.Select(error => error.Message);
            return (int)
                Failures.Report(
                    new RefusedException($"{string.Join(' ', causes)} See `{Name}{verb} --help`."),
                    terminal.Error
                );
        }

        await using var text = new StreamWriter(terminal.Output, new UTF8Encoding(false), leaveOpen: true);
        // An interrupted command gets the time to roll back, and to stop its PostgreSQL.
        var configuration = new Invocation(terminal)
        {
            Output = text,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
        };
        return await arguments.InvokeAsync(configuration, cancellation);
    }

    private static Command NewRoot()
    {
        var root = new Command(
            Name,
            "A settlement ledger for Europe's transmission system operators: who owed whom what, on which facts, under which rule."
        );
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        foreach (var option in (Option[])[.. CommonOptions.All, help, new VersionOption()])
            root.Options.Add(option);
        Verb[] verbs =
        [
            .. SetupVerbs.All(),
            .. RecordingVerbs.All(),
            .. ReportVerbs.All(),
            .. StatementVerbs.All(),
            .. AuditVerbs.All(),
            .. EvidenceVerbs.All(),
            .. CheckVerbs.All(),
            .. ServiceVerbs.All(),
        ];
        foreach (var verb in verbs)
            root.Subcommands.Add(verb);
        foreach (var verb in verbs.Concat(verbs.SelectMany(group => group.Subcommands.Cast<Verb>())))
            verb.SetAction(
                async (arguments, cancellation) =>
                    (int)
                        await RunAsync(
                            verb,
                            arguments,
                            ((Invocation)arguments.InvocationConfiguration).Terminal,
                            cancellation
                        )
            );
        return root;
    }

    private static async Task<ExitStatus> RunAsync(
        Verb verb,
        ParseResult arguments,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        try
        {
            await using var call = new CommandContext(arguments, terminal, cancellation);
            return await verb.Run(call);
        }
        catch (Exception failure)
        {
            return Failures.Report(
                cancellation.IsCancellationRequested ? new OperationCanceledException() : failure,
                terminal.Error
            );
        }
    }

    private sealed class Invocation(Terminal terminal) : InvocationConfiguration
    {
        public Terminal Terminal => terminal;
    }

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        private static readonly string[] FirstSteps =
        [
            "demo",
            "import inputs/",
            "settle 2025-06",
            "import late.csv --reason \"final meter readings\"",
            "settle 2025-06",
            "adjustments 2025-06",
        ];

        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            var (output, verb) = (
                parseResult.InvocationConfiguration.Output,
                parseResult.CommandResult.Command as Verb
            );
            output.WriteLine("Examples:");
            foreach (var example in verb?.Examples ?? FirstSteps)
                output.WriteLine($"  {Name} {example}");
            if (verb is null)
                output.WriteLine(
                    "\nExit status: 0 done, 1 a check found a difference, 2 refused, 3 gaps in the data, 4 the environment failed."
                );
            return 0;
        }
    }
}
