using Ledger.App.Messages;
using Ledger.Formats.Reports;
using Ledger.UseCases;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>A verb of the command line, and the operations that it stands for. One of them is usual, and a parameter or a format chooses each other one.</summary>
public sealed record Verb(string Name, IReadOnlyList<Operation> Operations)
{
    private static readonly Operation[] Known =
    [
        new Demo(),
        .. Catalogue.All,
        new Serve(),
        new SchemaCheck(),
        new Generate(),
    ];

    /// <summary>Every verb, in the order of the help.</summary>
    public static List<Verb> All => [.. Among(Known).OrderBy(verb => verb.Usual.Declaration.Topic)];

    public Operation Usual => Operations[0];

    public bool IsHidden => Usual is TerminalOperation { IsHidden: true };

    /// <summary>The parameters of all its operations, each once.</summary>
    public List<Parameter> Parameters =>
        [.. Operations.SelectMany(ParametersOf).DistinctBy(parameter => parameter.Name)];

    /// <summary>Gives only the verbs that begin with one of these words, so that a command does not declare all the others.</summary>
    public static List<Verb> BeginningWith(IReadOnlyList<string> words) =>
        [.. Among(Known.Where(operation => words.Contains(operation.Verb.Split(' ')[0])))];

    public bool Requires(Parameter parameter) =>
        Operations.All(operation => ParametersOf(operation).Any(own => own.Name == parameter.Name && own.IsRequired));

    /// <exception cref="RefusedException">A parameter was given that the chosen operation does not take, and so would ignore.</exception>
    public Operation Choose(Arguments given, OutputFormat format)
    {
        var chosen = Operations.FirstOrDefault(operation =>
            operation.Declaration.ChosenBy is { } choice && given.Has(choice)
        )
            ?? Operations.FirstOrDefault(operation =>
                operation.Declaration.ChosenByFormat == format || AsksForItsZip(operation.Declaration, given)
            )
            ?? Usual;
        if (Parameters.Find(parameter => given.Has(parameter) && !Takes(chosen, parameter)) is not { } stray)
            return chosen;
        throw new RefusedException(
            chosen.Declaration.ChosenBy is { } other
                ? new OptionsExcludeEachOther(stray, other)
                : new OptionNeedsAnother(
                    stray,
                    Operations.First(operation => Takes(operation, stray)).Declaration.ChosenBy!
                )
        );
    }

    private static bool AsksForItsZip(Declaration declaration, Arguments given) =>
        declaration is { ChosenByFormat: not null, FileType: FileTypes.Zip }
        && !given.Has(CommonOptions.Format)
        && !given.Has(CommonOptions.Locale)
        && given.Get(CommonOptions.Out)?.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) == true;

    private static IEnumerable<Verb> Among(IEnumerable<Operation> operations) =>
        operations
            .Where(operation => !operation.Declaration.IsServiceOnly)
            .GroupBy(operation => operation.Verb, (name, same) => new Verb(name, [.. same]));

    private static IEnumerable<Parameter> ParametersOf(Operation operation) =>
        operation.Declaration.ChosenBy is { } choice
            ? operation.Declaration.Parameters.Prepend(choice)
            : operation.Declaration.Parameters;

    private static bool Takes(Operation operation, Parameter parameter) =>
        ParametersOf(operation).Any(own => own.Name == parameter.Name);
}
