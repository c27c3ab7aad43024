using System.Text;
using Ledger.Formats.Values;

namespace Ledger.Formats.Collecting;

/// <summary>Says how to read what a file leaves open.</summary>
/// <param name="Encoding">The encoding of text that is not Unicode.</param>
/// <param name="Area">The area of a published file that names none.</param>
public sealed record ReadOptions(
    DecimalMark? Mark = null,
    DateOrder? Dates = null,
    Encoding? Encoding = null,
    string? Area = null
);
