namespace Ledger.Formats.Importing;

/// <summary>Nothing was imported. The refusal's details are the faults.</summary>
public sealed record ImportHasFaults : Message;

/// <summary>No file holds anything for the ledger. The refusal's details say what each file is.</summary>
public sealed record ImportHasNoData : Message;

/// <summary>A file that lay beside the data, such as a README, is passed over.</summary>
public sealed record NotADataFile : Message;

/// <summary>A document is passed over, since it has a higher revision.</summary>
public sealed record RevisionSuperseded(DocumentVersion Version, int HighestRevision) : Message;

/// <summary>An area is given the EIC of another.</summary>
public sealed record EicOfAnotherArea(string Eic, Area Owner) : Message;

/// <summary>A parameter names a version of the rules that this program does not have.</summary>
public sealed record RulesVersionUnavailable(int Asked, int Newest) : Message;

/// <summary>A price of balancing energy is beyond the limit of Pricing, Art. 3(3).</summary>
/// <param name="Currency">It is null for the euro.</param>
public sealed record BeyondPriceLimit(decimal PricePerMwh, string? Currency, decimal LimitEurPerMwh) : Message;

/// <summary>Values are accepted for a border that the register does not list.</summary>
public sealed record BorderNotListed(Border Border) : Message;

/// <summary>A document is not a table, so constants and layouts do not apply to it.</summary>
public sealed record OptionsOnlyForTables : Message;
