using Ledger.App.Api;
using Ledger.App.CommandLine;
using Ledger.Formats.Files;
using Ledger.UseCases;
using Ledger.UseCases.Operations;

namespace Ledger.UnitTests;

/// <summary>What every declaration must keep to, so that its verb, its route, its page and its manual can follow from it.</summary>
public sealed class CatalogueTests
{
    [Fact]
    public void Every_use_case_is_registered() =>
        Assert.Empty(
            typeof(Catalogue)
                .Assembly.GetTypes()
                .Where(type =>
                    type.IsAssignableTo(typeof(UseCase)) && type is { IsAbstract: false, IsGenericType: false }
                )
                .Except(Catalogue.All.Select(useCase => useCase.GetType()))
        );

    [Fact]
    public void Names_routes_and_commands_are_each_declared_once()
    {
        Assert.Distinct(Catalogue.All.Select(useCase => useCase.Name));
        Assert.Distinct(ApiRoute.All.Select(route => (route.Method, route.Template)));
        Assert.Distinct(Catalogue.All.OfType<ICommandUseCase>().Select(command => command.CommandType));
        Assert.All(Verb.All, verb => Assert.Null(verb.Usual.Declaration.ChosenBy));
    }

    /// <summary>A parameter that is declared and not read would be accepted and then ignored.</summary>
    [Fact]
    public void Every_use_case_reads_exactly_the_parameters_that_it_declares() => Assert.All(Catalogue.All, useCase =>
        {
            var given = new RecordingArguments();
            useCase.Prepare(given);
            Assert.Equal(
                (
                    useCase.Name,
                    string.Join(' ', useCase.Declaration.Parameters.Select(parameter => parameter.Name).Order())
                ),
                (useCase.Name, string.Join(' ', given.Asked.Order()))
            );
        });

    [Fact]
    public void The_manual_has_the_tables_that_the_catalogue_gives()
    {
        var pages = Manual.Pages.Select(name => File.ReadAllText(Checkout.PathOf($"docs/{name}"))).ToList();

        Assert.All(pages, page => Assert.True(Manual.Fill(page) == page, "The manual is stale. Run tools/generate."));
        Assert.All(Enum.GetNames<Topic>().Append("options").Append("routes"), part =>
            Assert.Contains($"<!-- generated: {part.ToLowerInvariant()} -->", string.Concat(pages))
        );
    }

    /// <summary>Gives an example for each required parameter, and notes which parameters were asked for.</summary>
    private sealed class RecordingArguments : Arguments
    {
        private static readonly string Checkpoint = Checkout.PathOf("tests/fixtures/format-1/checkpoint.txt");

        public HashSet<string> Asked { get; } = [];

        public override IReadOnlyList<InputFile> Files(FileParameter parameter)
        {
            Asked.Add(parameter.Name);
            return [InputFile.Of("example.csv", [])];
        }

        protected override IReadOnlyList<string> TextsOf(Parameter parameter)
        {
            Asked.Add(parameter.Name);
            return parameter switch
            {
                { Name: "checkpoint" } => [Checkpoint],
                { IsRequired: false } => [],
                { Name: "period" or "like" } => ["2025-06"],
                { Name: "role" } => ["officer"],
                _ => ["1"],
            };
        }
    }
}
