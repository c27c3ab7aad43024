using Ledger.Formats.Files;

namespace Ledger.Formats.Collecting;

/// <summary>A document whose format is known.</summary>
public interface IReadable
{
    Document Document { get; }

    /// <summary>Names the table or the published format.</summary>
    string Format { get; }

    /// <summary>A document that defines names is read first, since other documents may use them.</summary>
    bool DefinesNames => false;

    /// <summary>It is null unless the format has revisions.</summary>
    DocumentVersion? Version => null;

    /// <returns>How many rows gave a value.</returns>
    long Read(Intake intake);
}
