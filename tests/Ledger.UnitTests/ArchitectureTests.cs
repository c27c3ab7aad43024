using System.Xml.Linq;

namespace Ledger.UnitTests;

public sealed class ArchitectureTests
{
    private static readonly string[] InnerToOuter =
    [
        "Ledger.Domain",
        "Ledger.Solvers",
        "Ledger.Evidence",
        "Ledger.Formats",
        "Ledger.Store",
        "Ledger.UseCases",
        "Ledger.App",
    ];

    [Fact]
    public void References_point_towards_the_domain()
    {
        var projects = Directory.GetFiles(Checkout.PathOf("src"), "*.csproj", SearchOption.AllDirectories);
        Assert.NotEmpty(projects);
        foreach (var project in projects)
        {
            var layer = Array.IndexOf(InnerToOuter, Path.GetFileNameWithoutExtension(project));
            Assert.NotEqual(-1, layer);
            Assert.All(XDocument.Load(project).Descendants("ProjectReference"), reference =>
                Assert.Contains(
                    Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value),
                    InnerToOuter[..layer]
                )
            );
        }
    }

    [Fact]
    public void The_domain_rests_on_NodaTime_alone() =>
        Assert.Equal(
            ["NodaTime"],
            typeof(Money)
                .Assembly.GetReferencedAssemblies()
                .Select(assembly => assembly.Name!)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        );
}
