using Ledger.App.Service;

namespace Ledger.App.Api;

/// <summary>The contract of a route. The OpenAPI document is made from it, and requests are held against it.</summary>
/// <param name="columns">Of its rows, parted by commas. Empty where they vary, or the route gives a file.</param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ApiAttribute(Right right, string summary, string columns) : NeedsAttribute(right)
{
    public string Summary => summary;

    public IReadOnlyList<string> Columns => columns.Split(',', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Its own query parameters, parted by spaces. A required one ends in <c>!</c>.</summary>
    public string Takes { get; set; } = "";

    /// <summary>Whether its JSON is one object.</summary>
    public bool IsSingle { get; set; }

    /// <summary>Whether its body is a file.</summary>
    public bool HasBody { get; set; }

    /// <summary>Whether it answers with an acknowledgement where <c>Accept</c> names XML.</summary>
    public bool Acknowledges { get; set; }

    /// <summary>The media type of the file that it gives.</summary>
    public string? Gives { get; set; }

    public IEnumerable<(string Name, bool IsRequired)> Parameters(bool isGet) =>
        $"{Takes} {(Gives is not null ? "" : isGet ? "format locale limit offset" : "format locale")}"
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(name => (name.TrimEnd('!'), name.EndsWith('!')));
}
