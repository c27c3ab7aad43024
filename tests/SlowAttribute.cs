using Xunit.v3;

namespace Ledger.TestKit;

/// <summary>Marks tests that <c>tools/test --fast</c> leaves out, such as those that start processes or a browser.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Speed", "Slow")];
}
