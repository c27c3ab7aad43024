using Ledger.Formats.Files;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Importing;

/// <summary>How to read what a file leaves open.</summary>
/// <param name="Encoding">Of text that is not Unicode.</param>
/// <param name="Area">Of a published file that names none.</param>
public sealed record ReadOptions(
    DecimalMark? Mark = null,
    DateOrder? Dates = null,
    System.Text.Encoding? Encoding = null,
    string? Area = null
);

/// <summary>What a reader works with while it reads one document.</summary>
public sealed record Intake(
    Document Document,
    Names Names,
    SeriesCollector Series,
    FactCollector Facts,
    Remarks Remarks,
    ReadOptions Options,
    Action<long> Advance
)
{
    /// <summary>Counts a row or series that holds nothing for the ledger. A notice gives the number for each cause.</summary>
    /// <param name="why">Follows the count: <c>of other areas</c>.</param>
    /// <returns>False, as a row without a value does.</returns>
    public bool PassOver(string why, string noun = "row")
    {
        PassedOver[(noun, why)] = PassedOver.GetValueOrDefault((noun, why)) + 1;
        return false;
    }

    internal Dictionary<(string Noun, string Why), long> PassedOver { get; } = [];

    internal IEnumerable<string> PassedOverLines =>
        PassedOver.Select(cause =>
            $"passed over {Phrases.Count(cause.Value, cause.Key.Noun, cause.Key.Noun.EndsWith('s') ? cause.Key.Noun : null)} {cause.Key.Why}"
        );
}

/// <summary>A document whose format is known.</summary>
public interface IReadable
{
    Document Document { get; }

    /// <summary>The table or published format.</summary>
    string Format { get; }

    /// <summary>Whether it defines names that other documents may use, and so is read first.</summary>
    bool DefinesNames => false;

    /// <summary>Of a format that has revisions.</summary>
    DocumentVersion? Version => null;

    /// <returns>How many rows gave a value.</returns>
    long Read(Intake intake);
}
