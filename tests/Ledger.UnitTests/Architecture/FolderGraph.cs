using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Ledger.UnitTests.Architecture;

/// <summary>
/// Which folders of the product refer to which. It is read from the compiled code, so a global using or an inferred type hides
/// nothing. The compiler leaves no trace of a constant, so those are found in the source.
/// </summary>
internal sealed partial class FolderGraph
{
    private readonly Dictionary<(string From, string To), string> _reasons = [];

    public static IEnumerable<string> SourceFiles =>
        Directory
            .EnumerateFiles(Checkout.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Contains("/Generated/"));

    public static FolderGraph OfProduct()
    {
        var paths = Directory
            .GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(path => ProductAssembly().IsMatch(Path.GetFileName(path)));
        var types = paths
            .SelectMany(path => ModuleDefinition.ReadModule(path).GetTypes())
            .Where(type => IsOurs(FolderOf(type)))
            .ToList();
        var graph = new FolderGraph();
        foreach (var type in types)
        {
            foreach (var used in UsedBy(type).SelectMany(WithArguments).Where(used => IsOurs(FolderOf(used))))
                graph.Add(FolderOf(type), FolderOf(used), () => $"{type.FullName} uses {used.Name}");
        }

        var constants = types
            .SelectMany(type => type.Fields)
            .Where(field => field.IsLiteral && !field.IsPrivate)
            .ToLookup(field => $"{field.DeclaringType.Name}.{field.Name}", field => FolderOf(field.DeclaringType));
        foreach (var path in SourceFiles)
        {
            foreach (
                var name in File.ReadLines(path)
                    .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
                    .SelectMany(line => QualifiedName().Matches(line))
                    .Select(match => match.Value)
            )
            {
                if (constants[name].ToList() is [var folder])
                    graph.Add(NamespaceFor(path), folder, () => $"{Path.GetFileName(path)} uses {name}");
            }
        }
        return graph;
    }

    /// <summary>Gives the namespace that a source file has by its folder.</summary>
    public static string NamespaceFor(string path) =>
        Path.GetRelativePath(Checkout.PathOf("src"), Path.GetDirectoryName(path)!).Replace('/', '.');

    public void Add(string from, string to, Func<string> reason)
    {
        if (from != to && !Refers(from, to))
            _reasons[(from, to)] = reason();
    }

    public bool Refers(string from, string to) => _reasons.ContainsKey((from, to));

    public IEnumerable<(string From, string To, string Reason)> References =>
        _reasons.Select(edge => (edge.Key.From, edge.Key.To, edge.Value));

    /// <summary>Names each reference that lies on a cycle, of whatever length.</summary>
    public List<string> Cycles() =>
        [
            .. References
                .Where(edge => ReachedFrom(edge.To).Contains(edge.From))
                .Select(edge => $"{edge.From} → {edge.To}: {edge.Reason}")
                .Order(),
        ];

    private HashSet<string> ReachedFrom(string start)
    {
        HashSet<string> reached = [];
        for (Queue<string> next = new([start]); next.TryDequeue(out var folder); )
        {
            foreach (var (_, to) in _reasons.Keys.Where(edge => edge.From == folder && reached.Add(edge.To)))
                next.Enqueue(to);
        }
        return reached;
    }

    private static bool IsOurs(string folder) => folder.StartsWith("Ledger.", StringComparison.Ordinal);

    private static string FolderOf(TypeReference type) =>
        type.DeclaringType is { } outer && !type.IsGenericParameter ? FolderOf(outer) : type.Namespace;

    private static IEnumerable<TypeReference> WithArguments(TypeReference type) =>
        type switch
        {
            GenericInstanceType generic => generic
                .GenericArguments.SelectMany(WithArguments)
                .Append(generic.ElementType),
            TypeSpecification wrapped => WithArguments(wrapped.ElementType),
            _ => [type],
        };

    private static IEnumerable<TypeReference> UsedBy(TypeDefinition type) =>
        [
            .. new[] { type.BaseType }.OfType<TypeReference>(),
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.CustomAttributes.Select(attribute => attribute.AttributeType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(UsedInSignature),
            .. type
                .Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions)
                .SelectMany(instruction => UsedAsOperand(instruction.Operand)),
            .. type
                .Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.ExceptionHandlers)
                .Select(handler => handler.CatchType)
                .OfType<TypeReference>(),
        ];

    private static IEnumerable<TypeReference> UsedInSignature(MethodReference method) =>
        [
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
        ];

    private static IEnumerable<TypeReference> UsedAsOperand(object? operand) =>
        operand switch
        {
            TypeReference type => [type],
            MethodReference method => [method.DeclaringType, .. UsedInSignature(method)],
            FieldReference field => [field.DeclaringType, field.FieldType],
            _ => [],
        };

    [GeneratedRegex(@"^(Ledger\.(?!TestKit|\w+Tests)\w+|tso-ledger)\.dll$")]
    private static partial Regex ProductAssembly();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w+\.[A-Z]\w+")]
    private static partial Regex QualifiedName();
}
