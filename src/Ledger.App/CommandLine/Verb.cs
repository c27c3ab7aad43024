namespace Ledger.App.CommandLine;

/// <summary>A command, with examples for its help.</summary>
internal sealed class Verb : Command
{
    public Verb(string name, string description, Symbol[] symbols, string[] examples, Func<Call, Task<ExitStatus>> run)
        : base(name, description)
    {
        (Examples, Run) = (examples, run);
        foreach (var argument in symbols.OfType<Argument>())
            Arguments.Add(argument);
        foreach (var option in symbols.OfType<Option>())
            Options.Add(option);
    }

    public IReadOnlyList<string> Examples { get; }

    public Func<Call, Task<ExitStatus>> Run { get; }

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
