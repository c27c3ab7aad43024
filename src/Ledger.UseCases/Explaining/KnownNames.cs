using System.Reflection;

namespace Ledger.UseCases.Explaining;

/// <summary>Tells a mistyped product or component from one that merely has no postings.</summary>
internal static class KnownNames
{
    public static IEnumerable<Message> NoticesFor(ExplainAmount asked)
    {
        if (asked.Product is { } product && CodesOf<Product>() is var products && Lacks(products, product))
            yield return new UnknownProductAsked(product, products);
        if (asked.Component is { } component && CodesOf<Component>() is var components && Lacks(components, component))
            yield return new UnknownComponentAsked(component, components);
    }

    private static bool Lacks(List<string> codes, string name) =>
        !codes.Contains(name, StringComparer.OrdinalIgnoreCase);

    // The codes are read from the type's own constants, so that a new one cannot be forgotten here.
    private static List<string> CodesOf<T>() =>
        [
            .. typeof(T)
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .Select(constant => constant.GetValue(null))
                .OfType<T>()
                .Select(code => $"{code}")
                .Order(StringComparer.Ordinal),
        ];
}

public sealed record UnknownProductAsked(string Name, IReadOnlyList<string> Known) : Message;

public sealed record UnknownComponentAsked(string Name, IReadOnlyList<string> Known) : Message;
