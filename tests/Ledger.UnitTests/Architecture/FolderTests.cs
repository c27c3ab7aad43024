namespace Ledger.UnitTests.Architecture;

public sealed class FolderTests
{
    private static readonly FolderGraph Product = FolderGraph.OfProduct();

    [Fact]
    public void No_two_folders_refer_to_each_other()
    {
        var cycles = Product.Cycles();
        Assert.True(cycles.Count == 0, string.Join('\n', cycles));
    }

    /// <summary>The graph knows a type's folder only by its namespace.</summary>
    [Fact]
    public void Every_file_has_the_namespace_of_its_folder() =>
        Assert.DoesNotContain(FolderGraph.SourceFiles, path =>
            Path.GetFileName(path) != "Program.cs"
            && !File.ReadLines(path).Contains($"namespace {FolderGraph.NamespaceFor(path)};")
        );

    [Fact]
    public void The_graph_sees_through_global_usings_and_finds_constants()
    {
        Assert.True(Product.Refers("Ledger.Domain.Core.Time", "Ledger.Domain.Core.Values"));
        Assert.True(Product.Refers("Ledger.App.Access", "Ledger.App.Wording"));
    }

    [Fact]
    public void A_cycle_of_any_length_is_found()
    {
        var graph = new FolderGraph();
        foreach (var reference in "ab bc cd".Split(' '))
            graph.Add($"{reference[0]}", $"{reference[1]}", () => reference);
        Assert.Empty(graph.Cycles());

        graph.Add("c", "a", () => "ca");

        Assert.Equal(["a → b: ab", "b → c: bc", "c → a: ca"], graph.Cycles());
    }

    [Theory]
    [InlineData("Ledger.Domain.Core", "Ledger.Domain.Inputs Ledger.Domain.Rules Ledger.Domain.PlatformChecks")]
    [InlineData("Ledger.Domain.Inputs", "Ledger.Domain.Rules Ledger.Domain.PlatformChecks")]
    [InlineData("Ledger.Domain.Rules", "Ledger.Domain.PlatformChecks")]
    [InlineData("Ledger.Store", "Ledger.Formats")]
    public void An_inner_part_knows_nothing_of_the_outer_ones(string inner, string outer) =>
        Assert.DoesNotContain(Product.References, edge =>
            edge.From.StartsWith(inner, StringComparison.Ordinal)
            && outer.Split(' ').Any(part => edge.To.StartsWith(part, StringComparison.Ordinal))
        );
}
