using System.Text.RegularExpressions;
using Ledger.App.Api;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>Writes the manual's tables of verbs, options and routes from the catalogue. The text around them is written by hand.</summary>
public static partial class Manual
{
    public static IReadOnlyList<string> Pages { get; } = ["commands.md", "api.md"];

    private static IEnumerable<Operation> Operations =>
        Verb.All.Where(verb => !verb.IsHidden).SelectMany(verb => verb.Operations);

    /// <summary>Gives a page with each of its generated parts made again.</summary>
    public static string Fill(string page) =>
        GeneratedPart()
            .Replace(page, part =>
                $"<!-- generated: {part.Groups[1].Value} -->\n{string.Join('\n', Table(part.Groups[1].Value))}\n<!-- end -->"
            );

    private static IEnumerable<string> Table(string name) =>
        name switch
        {
            "routes" => Routes(),
            "options" => Options(),
            _ => Verbs(Enum.Parse<Topic>(name, ignoreCase: true)),
        };

    private static IEnumerable<string> Verbs(Topic topic) =>
        [
            "| Verb | What it does | Columns |",
            "|---|---|---|",
            .. from operation in Operations
            let declaration = operation.Declaration
            where declaration.Topic == topic
            select Row(
                Code(Usage(operation)),
                $"{declaration.Summary}. {declaration.Details}".TrimEnd(),
                Code(string.Join(',', declaration.Columns.Select(column => column.Name)))
            ),
        ];

    private static IEnumerable<string> Options()
    {
        var uses =
            from operation in Operations
            from parameter in operation.Declaration.Parameters
            where !parameter.IsArgument
            group operation.Verb by (Usage: Usage(parameter), parameter.Help) into verbs
            orderby verbs.Key.Usage
            select verbs;
        return
        [
            "| Option | Meaning | Verbs |",
            "|---|---|---|",
            .. uses.Select(verbs => Row(Code(verbs.Key.Usage), verbs.Key.Help, Named([.. verbs.Distinct()]))),
        ];

        static string Named(List<string> verbs) => verbs.Count > 4 ? "many" : string.Join(", ", verbs.Select(Code));
    }

    private static IEnumerable<string> Routes() =>
        [
            "| Route | Verb | Roles |",
            "|---|---|---|",
            .. from route in ApiRoute.All
            let declaration = route.UseCase.Declaration
            select Row(
                Code($"{route.Method} {route.Template}"),
                declaration.IsServiceOnly ? $"None. {declaration.Summary}" : Code(Choice(route.UseCase)),
                string.Join(", ", route.Roles)
            ),
        ];

    /// <summary>Gives the verb, and the option that chooses this operation.</summary>
    private static string Choice(Operation operation) =>
        operation.Declaration switch
        {
            { ChosenBy: { Type: ParameterType.Flag } flag } => $"{operation.Verb} {Usage(flag)}",
            { ChosenByFormat: { } format } => $"{operation.Verb} --format {format}".ToLowerInvariant(),
            _ => operation.Verb,
        };

    private static string Usage(Operation operation) =>
        string.Join(
            ' ',
            operation
                .Declaration.Parameters.Select(parameter =>
                    parameter.IsRequired ? Usage(parameter) : $"[{Usage(parameter)}]"
                )
                .Prepend(Choice(operation))
        );

    private static string Usage(Parameter parameter) =>
        (parameter.IsArgument ? parameter.Placeholder : $"--{parameter.Name} {parameter.Placeholder}".TrimEnd())
        + (parameter.IsRepeatable ? "..." : "");

    private static string Code(string text) => text == "" ? "" : $"`{text}`";

    private static string Row(params string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |";

    [GeneratedRegex("<!-- generated: ([a-z]+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex GeneratedPart();
}
