using System.Xml.Linq;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases;

namespace Ledger.UnitTests.Architecture;

public sealed class ProjectTests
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

    [Theory, InlineData(typeof(Snapshot)), InlineData(typeof(Report)), InlineData(typeof(Catalogue))]
    public void Only_the_store_and_the_service_speak_to_the_database(Type ofProject) =>
        Assert.DoesNotContain(ofProject.Assembly.GetReferencedAssemblies(), assembly =>
            assembly.Name is "Npgsql" or "Marten"
        );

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
