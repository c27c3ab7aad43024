using System.Text.RegularExpressions;

namespace Ledger.UnitTests;

public sealed partial class DocumentationTests
{
    [Fact]
    public void Every_link_of_the_manual_leads_to_a_file() =>
        Assert.Empty(
            from page in Directory.GetFiles(Checkout.PathOf("docs"), "*.md").Append(Checkout.PathOf("README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{Path.GetFileName(page)}: {link.Groups[1].Value}"
        );

    [Fact]
    public void The_map_of_articles_names_only_code_and_cases_that_exist() =>
        Assert.Empty(
            from row in File.ReadLines(Checkout.PathOf("docs/articles.md"))
                .Select(line => line.Split('|'))
                .Where(cells => cells.Length == 6)
            from path in Names(row[3])
                .Where(name => name.EndsWith(".cs", StringComparison.Ordinal))
                .Select(name => $"src/Ledger.Domain/{name}")
                .Concat(Names(row[4]).Select(name => $"tests/cases/{name}"))
            where !Path.Exists(Checkout.PathOf(path))
            select path
        );

    private static IEnumerable<string> Names(string cell) => cell.Split('`').Where((_, index) => index % 2 == 1);

    [GeneratedRegex(@"\]\((?!https:)([^)#]+)")]
    private static partial Regex Link();
}
