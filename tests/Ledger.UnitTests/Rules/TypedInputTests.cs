using System.Reflection;
using System.Reflection.Emit;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;

namespace Ledger.UnitTests.Rules;

/// <summary>
/// Holds that only the domain's inputs read recorded text. It looks at compiled code, so <c>var</c> hides nothing.
/// </summary>
public sealed class TypedInputTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.Public
        | BindingFlags.NonPublic;

    private static readonly Dictionary<short, OpCode> Instructions = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    [Theory]
    [InlineData("Ledger.Domain.Rules")]
    [InlineData("Ledger.Domain.PlatformChecks")]
    public void No_rule_or_check_reads_a_cell_or_parses_text(string folder)
    {
        // The digest hashes rows as they were recorded.
        Assert.Empty(TextReadersIn(typeof(Money).Assembly, folder).Except([nameof(SettledInputs)]));
    }

    [Theory]
    [InlineData("Ledger.UseCases.Checking")]
    [InlineData("Ledger.UseCases.Allocating")]
    public void No_report_of_a_check_reads_a_cell(string folder) =>
        Assert.Empty(CallersIn(Assembly.Load("Ledger.UseCases"), folder, HandlesCells));

    [Fact]
    public void The_search_finds_the_types_that_do_read_text()
    {
        var readers = TextReadersIn(typeof(Money).Assembly, "Ledger.Domain");
        Assert.Contains(nameof(Curtailment), readers);
        Assert.Contains(nameof(SettledInputs), readers);
        Assert.Contains(nameof(MarketTime), readers);
    }

    private static List<string> TextReadersIn(Assembly assembly, string folder) =>
        CallersIn(assembly, folder, called =>
            HandlesCells(called) || called.Name.Contains("Parse", StringComparison.Ordinal)
        );

    private static bool HandlesCells(MethodBase method) =>
        IsCells(method.DeclaringType)
        || IsCells((method as MethodInfo)?.ReturnType)
        || method.GetParameters().Any(parameter => IsCells(parameter.ParameterType));

    private static bool IsCells(Type? type) => type == typeof(Cells) || type?.GenericTypeArguments.Any(IsCells) == true;

    /// <summary>
    /// Names the types that call such a method. A lambda or an iterator counts for the type that it is written in.
    /// </summary>
    private static List<string> CallersIn(Assembly assembly, string folder, Func<MethodBase, bool> isSought)
    {
        var types = assembly
            .GetTypes()
            .Where(type => $"{type.Namespace}.".StartsWith($"{folder}.", StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(types);
        return
        [
            .. types
                .Where(type => type.GetMembers(Declared).OfType<MethodBase>().SelectMany(CallsOf).Any(isSought))
                .Select(OutermostName)
                .Distinct(),
        ];

        static string OutermostName(Type type) => type.DeclaringType is { } outer ? OutermostName(outer) : type.Name;
    }

    private static IEnumerable<MethodBase> CallsOf(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < code.Length; )
        {
            var instruction = Instructions[code[at] == 0xFE ? unchecked((short)(0xFE00 | code[at + 1])) : code[at]];
            at += instruction.Size;
            if (instruction.OperandType == OperandType.InlineMethod)
                yield return method.Module.ResolveMethod(
                    BitConverter.ToInt32(code, at),
                    method.DeclaringType!.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                )!;
            at += instruction.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }
}
