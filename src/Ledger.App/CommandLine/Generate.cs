using Ledger.App.Service;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>Writes what follows from the catalogue, and is kept in the repository. <c>tools/generate</c> calls it.</summary>
internal sealed class Generate() : TerminalOperation("generate")
{
    private static readonly Parameter<string> Code = Parameter.TextArgument(
        "code",
        "DIR",
        "The folder for Wolverine's code"
    );
    private static readonly Parameter<string?> Docs = Parameter.Text(
        "docs",
        "DIR",
        "The folder of the manual, whose generated tables are written again"
    );

    public override bool IsHidden => true;

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Maintenance,
            Title = "Generate",
            Summary = "Write Wolverine's code, and the manual's tables of verbs and routes",
            Parameters = [Code, Docs],
            Examples = ["generate src/Ledger.App/Generated --docs docs"],
        };

    public override async Task<ExitStatus> RunAsync(Arguments given, CommandContext call)
    {
        await WolverineOutput.WriteCodeAsync(given.Get(Code), (await call.SessionAsync()).Ledger);
        if (given.Get(Docs) is not { } docs)
            return ExitStatus.Done;
        foreach (var page in Manual.Pages.Select(name => Path.Combine(docs, name)))
            await File.WriteAllTextAsync(page, Manual.Fill(await File.ReadAllTextAsync(page)));
        return ExitStatus.Done;
    }
}
