namespace Ledger.UnitTests;

/// <summary>The seeds of property tests. A failure names its seed, and repeats.</summary>
public sealed class Seeds : TheoryData<int>
{
    public Seeds()
        : base(Enumerable.Range(1, 12)) { }
}

/// <summary>The seeds of property tests that settle many markets for each seed.</summary>
public sealed class FewSeeds : TheoryData<int>
{
    public FewSeeds()
        : base(Enumerable.Range(1, 4)) { }
}
