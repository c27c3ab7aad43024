using Ledger.Formats.Reports;
using Ledger.Store;

namespace Ledger.App.CommandLine;

/// <summary>A command, with examples for its help.</summary>
internal sealed class Verb : Command
{
    public Verb(
        string name,
        string description,
        Symbol[] symbols,
        string[] examples,
        Func<CommandContext, Task<ExitStatus>> run
    )
        : base(name, description)
    {
        (Examples, Run) = (examples, run);
        foreach (var argument in symbols.OfType<Argument>())
            Arguments.Add(argument);
        foreach (var option in symbols.OfType<Option>())
            Options.Add(option);
        foreach (var verb in symbols.OfType<Verb>())
            Subcommands.Add(verb);
    }

    /// <summary>A word that only gathers other verbs.</summary>
    public Verb(string name, string description, params Verb[] verbs)
        : this(name, description, verbs, [.. verbs.Select(verb => verb.Examples[0])], _ =>
            throw new RefusedException($"`{name}` needs one of {Phrases.List(verbs.Select(verb => verb.Name), "or")}.")
        ) { }

    public IReadOnlyList<string> Examples { get; }

    public Func<CommandContext, Task<ExitStatus>> Run { get; }

    /// <summary>A verb that opens the ledger and shows one report.</summary>
    public static Verb Showing(
        string name,
        string description,
        Symbol[] symbols,
        string[] examples,
        Func<CommandContext, LedgerDatabase, Task<Report>> answer
    ) => new(name, description, symbols, examples, async call =>
        {
            // A mistyped period is refused before a ledger is made for it.
            _ = call.Question();
            return await call.ShowAsync(await answer(call, await call.LedgerAsync()));
        });

    public static Option<string> Text(string name, string value, string description, bool required = false) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Required = required,
        };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };
}
