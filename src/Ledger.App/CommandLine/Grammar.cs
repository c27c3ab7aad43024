using System.CommandLine;
using System.CommandLine.Help;
using Ledger.App.Wording;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>Tells System.CommandLine of some verbs. It only splits the words; the parameters themselves parse them.</summary>
internal sealed class Grammar
{
    private readonly Dictionary<Command, Verb> _verbs = [];
    private readonly Dictionary<(Command Command, string Parameter), Symbol> _symbols = [];

    public Grammar(IEnumerable<Verb> verbs)
    {
        foreach (var parameter in CommonOptions.All)
        {
            var option = AddOption(Root, parameter, isRequired: false);
            option.Recursive = true;
        }
        var help = new HelpOption();
        help.Action = new Help((HelpAction)help.Action!, VerbOf);
        Root.Options.Add(help);
        Root.Options.Add(new VersionOption());
        foreach (var verb in verbs)
            Add(verb);
    }

    public Command Root { get; } = new(ProgramName.Text, Help.Purpose);

    /// <summary>Gives nothing for the root, or for a word that only gathers other verbs.</summary>
    public Verb? VerbOf(Command command) => _verbs.GetValueOrDefault(command);

    // Without response files, a reason may begin with @.
    public ParseResult Parse(IReadOnlyList<string> args) =>
        Root.Parse(args, new() { ResponseFileTokenReplacer = null });

    public Arguments ArgumentsOf(ParseResult words) =>
        new CommandLineArguments(parameter =>
            (
                _symbols.GetValueOrDefault((words.CommandResult.Command, parameter.Name))
                ?? _symbols.GetValueOrDefault((Root, parameter.Name))
            )
                is { } symbol
            && words.GetResult(symbol) is { } result
                ? TextsOf(parameter, result)
                : []
        );

    private static List<string> TextsOf(Parameter parameter, System.CommandLine.Parsing.SymbolResult result)
    {
        if (parameter.Type == ParameterType.Flag)
            return result is System.CommandLine.Parsing.OptionResult { Implicit: false } ? ["true"] : [];
        return [.. result.Tokens.Select(token => token.Value)];
    }

    private void Add(Verb verb)
    {
        var command = verb.Name.Split(' ').Aggregate(Root, Subcommand);
        (command.Description, command.Hidden, _verbs[command]) = (verb.Usual.Declaration.Summary, verb.IsHidden, verb);
        foreach (var parameter in verb.Parameters)
        {
            if (parameter.IsArgument)
                AddArgument(command, parameter, verb.Requires(parameter));
            else
                AddOption(command, parameter, verb.Requires(parameter));
        }
    }

    private static Command Subcommand(Command parent, string word)
    {
        if (parent.Subcommands.FirstOrDefault(known => known.Name == word) is { } existing)
            return existing;

        // A command without an action would be a usage error. What each one does is looked up after parsing.
        var command = new Command(word);
        command.SetAction(_ => { });
        parent.Subcommands.Add(command);
        return command;
    }

    private void AddArgument(Command command, Parameter parameter, bool isRequired)
    {
        Argument argument = parameter.IsRepeatable
            ? new Argument<string[]>(parameter.Placeholder) { Arity = ArgumentArity.OneOrMore }
            : new Argument<string?>(parameter.Placeholder)
            {
                Arity = isRequired ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
            };
        argument.Description = parameter.Help;
        command.Arguments.Add(argument);
        _symbols[(command, parameter.Name)] = argument;
    }

    private Option AddOption(Command command, Parameter parameter, bool isRequired)
    {
        var name = $"--{parameter.Name}";
        Option option = parameter switch
        {
            { Type: ParameterType.Flag } => new Option<bool>(name) { Arity = ArgumentArity.Zero },
            { IsRepeatable: true } => new Option<string[]>(name) { HelpName = parameter.Placeholder },
            _ => new Option<string>(name) { HelpName = parameter.Placeholder },
        };
        (option.Description, option.Required) = (parameter.Help, isRequired);
        command.Options.Add(option);
        _symbols[(command, parameter.Name)] = option;
        return option;
    }
}
