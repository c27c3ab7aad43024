using System.Text.Json;
using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests.Harness;

/// <summary>How a command ended.</summary>
public sealed record Outcome(ExitStatus Status, string Output, string Error)
{
    public Outcome Expect(ExitStatus status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}:\n{Error}\n{Output}");
        return this;
    }

    /// <summary>JSON output as rows of text, with numbers as they were written.</summary>
    public List<Dictionary<string, string>> Rows()
    {
        using var json = JsonDocument.Parse(Output);
        IEnumerable<JsonElement> rows =
            json.RootElement.ValueKind == JsonValueKind.Array ? json.RootElement.EnumerateArray() : [json.RootElement];
        return
        [
            .. rows.Select(row => row.EnumerateObject().ToDictionary(cell => cell.Name, cell => cell.Value.ToString())),
        ];
    }
}

public static class RowExtensions
{
    public static List<string> Pick(this IEnumerable<Dictionary<string, string>> rows, string columns) =>
        [.. rows.Select(row => string.Join(',', columns.Split(',').Select(column => row[column])))];

    public static decimal Sum(this IEnumerable<Dictionary<string, string>> rows, string column) =>
        rows.Sum(row => decimal.Parse(row[column]));
}
