using System.Text.RegularExpressions;

namespace Ledger.Formats.Values;

/// <summary>Reads a border that is written as one text, such as <c>FR-BE</c> or <c>DK1 &gt; DE-TENNET</c>.</summary>
internal static partial class BorderNames
{
    /// <summary>Finds the one way in which the text is two areas. The flow runs from the first to the second.</summary>
    public static Route? FindRoute(this Names names, string text)
    {
        // A sign that points both ways, or backwards, does not say what a positive flow is.
        if (text.AsSpan().ContainsAny("<↔←") || text.Length > Bounds.LongestCode)
            return null;

        var routes =
            from sign in Sign().Matches(text)
            let first = names.FindWritten(text[..sign.Index])
            let second = first is null ? null : names.FindWritten(text[(sign.Index + sign.Length)..])
            where second is not null
            select new Route(first!.Value, second!.Value);
        return routes.Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>Finds an area by its code, or by a longer name that publishers have for it.</summary>
    public static Area? FindWritten(this Names names, string text) =>
        names.FindArea(text) ?? (text.Length > 3 ? names.FindPublished(text) : null);

    [GeneratedRegex(@"\s*(->|=>|>|→|[-–/_])\s*|\s+((to|nach|vers)\s+)?")]
    private static partial Regex Sign();
}
