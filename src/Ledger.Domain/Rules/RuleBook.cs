using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules;

/// <summary>
/// Every version of the rules that the program has. The dated parameter <c>rules-version</c> chooses one for each day,
/// so a new program changes no answer until a person records a new version.
/// </summary>
public sealed class RuleBook
{
    /// <summary>A day for which no version is on record has this one.</summary>
    public const int FirstVersion = 1;

    private readonly IReadOnlyList<RulesVersion> _versions;

    /// <param name="versions">They must be numbered from 1, without a hole.</param>
    public RuleBook(params IReadOnlyList<RulesVersion> versions) =>
        _versions =
            versions.Count > 0
            && versions.Select(version => version.Number).SequenceEqual(Enumerable.Range(FirstVersion, versions.Count))
                ? versions
                : throw new ArgumentException(
                    "The versions must be numbered from 1, without a hole.",
                    nameof(versions)
                );

    /// <summary>The versions of this program. A new version is registered here.</summary>
    public static RuleBook BuiltIn { get; } = new(Version1.Rules, Version2.Rules);

    public IReadOnlyList<RulesVersion> Versions => _versions;

    public RulesVersion Newest => _versions[^1];

    /// <summary>Gives the version that the log names.</summary>
    /// <exception cref="EnvironmentException">A newer program has recorded it.</exception>
    public RulesVersion this[int number] =>
        _versions.ElementAtOrDefault(number - FirstVersion)
        ?? throw new EnvironmentException(
            $"The ledger uses version {number} of the rules, which needs a newer tso-ledger."
        );

    /// <summary>Gives the number that is on record for a day, whether or not this program has that version.</summary>
    public static int NumberOn(LocalDate day, FactBook reference) =>
        new ReferenceData(reference).RulesVersionOn(day) ?? FirstVersion;

    /// <summary>Gives the version that a person asks for.</summary>
    /// <exception cref="RefusedException">This program has no such version.</exception>
    public RulesVersion Choose(long number) =>
        number >= FirstVersion && number <= Newest.Number
            ? this[(int)number]
            : throw new RefusedException(new UnknownRulesVersion(number, Newest.Number));

    public RulesVersion InForceOn(LocalDate day, FactBook reference) => this[NumberOn(day, reference)];

    /// <summary>
    /// Gives the versions that are in force during some days. A version that this program lacks is left out.
    /// </summary>
    public IEnumerable<DatedVersion> InForceDuring(DayRange days, FactBook reference) =>
        from piece in new ReferenceData(reference).CutByRulesVersion(days)
        let number = NumberOn(piece.First, reference)
        where number <= Newest.Number
        select new DatedVersion(piece, this[number]);

    /// <summary>Gives the way in which facts override each other on each day, by that day's version.</summary>
    public List<DatedOverriding> OverridingByDay(FactBook reference) =>
        [
            .. InForceDuring(DayRange.All, reference)
                .Select(dated => new DatedOverriding(dated.Days, dated.Version.Overriding)),
        ];

    /// <summary>Gives the same facts, which override each other on each day as that day's version says.</summary>
    public FactBook ByVersion(FactBook reference) => reference.Under(OverridingByDay(reference));

    /// <summary>
    /// Tells whether a calculation's version of the rules, and the reference data that it used, still hold for its day.
    /// </summary>
    /// <param name="answers">These are the calculation's questions to the reference data, with their answers.</param>
    public bool StillHolds(
        int version,
        IReadOnlyDictionary<string, string> answers,
        LocalDate day,
        FactBook reference
    ) => NumberOn(day, reference) == version && this[version].RegisterOn(day, reference).Confirms(answers);
}

public sealed record DatedVersion(DayRange Days, RulesVersion Version);

public sealed record UnknownRulesVersion(long Asked, int Newest) : Message;
