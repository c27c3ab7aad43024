using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Ledger.App.Wording;

namespace Ledger.App.CommandLine;

/// <summary>Writes the help: for the program, its verbs by task; for a verb, its options, columns and examples.</summary>
internal sealed class Help(HelpAction usual, Func<Command, Verb?> verbOf) : SynchronousCommandLineAction
{
    public const string Purpose =
        "A settlement ledger for Europe's transmission system operators: who owed whom what, on which facts, under which rule.";

    private const int Width = 110;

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
        var (output, command) = (parseResult.InvocationConfiguration.Output, parseResult.CommandResult.Command);
        if (command == parseResult.RootCommandResult.Command)
        {
            WriteOverview(output);
            return 0;
        }

        usual.Invoke(parseResult);
        if (verbOf(command) is { } verb)
            WriteDetails(verb, output);
        var operations = command
            .Subcommands.Prepend(command)
            .Select(verbOf)
            .OfType<Verb>()
            .SelectMany(own => own.Operations);
        WriteExamples(operations.SelectMany(operation => operation.Declaration.Examples), output);
        return 0;
    }

    private static void WriteOverview(TextWriter output)
    {
        output.WriteLine(
            $"{Purpose}\n\nUsage: {ProgramName.Text} VERB [ARGUMENTS] [OPTIONS]. Add --help to a verb to see its options.\n"
        );
        foreach (var topic in Verb.All.Where(verb => !verb.IsHidden).GroupBy(verb => verb.Usual.Declaration.Topic))
            WriteList(
                Topics.Heading(topic.Key),
                topic.Select(verb => (verb.Name, verb.Usual.Declaration.Summary)),
                output
            );
        WriteList(
            "Options of every verb",
            [
                .. CommonOptions.All.Select(option => ($"--{option.Name}", option.Help)),
                ("--help", "Show this help, or that of a verb"),
                ("--version", "Show the program's version"),
            ],
            output
        );
        WriteExamples(FirstSteps, output);
        output.WriteLine(
            "\nExit status: 0 done, 1 a check found a difference, 2 refused, 3 gaps in the data, 4 the environment failed,"
                + "\n5 the change waits for a second user."
        );
    }

    private static void WriteList(string heading, IEnumerable<(string Name, string Meaning)> lines, TextWriter output)
    {
        output.WriteLine($"{heading}:");
        foreach (var (name, meaning) in lines)
            output.WriteLine($"  {name, -17} {meaning}");
        output.WriteLine();
    }

    private static void WriteDetails(Verb verb, TextWriter output)
    {
        if (verb.Usual.Declaration.Details is { } details)
            WriteWrapped("Notes", details, output);
        foreach (
            var declaration in verb
                .Operations.Select(operation => operation.Declaration)
                .Where(declaration => declaration.Columns.Count > 0)
                .DistinctBy(declaration => declaration.Columns)
        )
            WriteWrapped(
                declaration.ChosenBy is { } choice ? $"Columns with --{choice.Name}" : "Columns",
                string.Join(", ", declaration.Columns.Select(column => column.Name)),
                output
            );
    }

    private static void WriteWrapped(string heading, string text, TextWriter output)
    {
        output.WriteLine($"{heading}:");
        var line = " ";
        foreach (var word in text.Split(' '))
        {
            if (line.Length + word.Length >= Width)
            {
                output.WriteLine(line);
                line = " ";
            }
            line += $" {word}";
        }
        output.WriteLine($"{line}\n");
    }

    private static void WriteExamples(IEnumerable<string> examples, TextWriter output)
    {
        output.WriteLine("Examples:");
        foreach (var example in examples)
            output.WriteLine($"  {ProgramName.Text} {example}");
    }
}
