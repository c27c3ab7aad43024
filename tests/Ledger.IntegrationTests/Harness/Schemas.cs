using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Ledger.IntegrationTests.Harness;

/// <summary>ENTSO-E's schemas, which lie with the published files.</summary>
public static class Schemas
{
    /// <summary>Ends the test as skipped where they are absent, so it is a test's last step.</summary>
    public static void AssertValid(string schema, params string[] documents)
    {
        var schemas = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        schemas.Add(null, Published.PathOf($"schemas/{schema}"));
        List<string> faults = [];
        foreach (var document in documents.Select(XDocument.Parse))
        {
            Assert.True(schemas.Contains(document.Root!.Name.NamespaceName));
            document.Validate(schemas, (_, fault) => faults.Add(fault.Message));
        }
        Assert.Equal("", string.Join('\n', faults));
    }
}

public static class Published
{
    /// <summary>Skips the test where the file is absent.</summary>
    public static string PathOf(string name)
    {
        var path = $"{Checkout.RealFiles}/{name}";
        Assert.SkipUnless(Path.Exists(path), "The published files are not here. LEDGER_REAL_FILES names their folder.");
        return path;
    }
}
