using Ledger.Formats.Files;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Importing;

/// <summary>How to read what a file leaves open.</summary>
public sealed record ReadOptions(DecimalMark? Mark = null, DateOrder? Dates = null);

/// <summary>What a reader works with while it reads one document.</summary>
public sealed record Intake(
    Document Document,
    Names Names,
    SeriesCollector Series,
    FactCollector Facts,
    Remarks Remarks,
    ReadOptions Options,
    Action<long> Advance
);

/// <summary>A document whose format is known.</summary>
public interface IReadable
{
    Document Document { get; }

    /// <summary>The table or published format.</summary>
    string Format { get; }

    /// <summary>Whether it defines names that other documents may use, and so is read first.</summary>
    bool DefinesNames => false;

    /// <returns>How many rows gave a value.</returns>
    long Read(Intake intake);
}
