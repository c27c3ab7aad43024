using System.Collections.Immutable;

namespace Ledger.Domain.Inputs;

/// <summary>What a version of the rules tells each rule: the defaults of parameters, and the changes that apply.</summary>
public sealed record RuleTerms(ParameterDefaults Defaults, ImmutableHashSet<RuleChange> Changes);
