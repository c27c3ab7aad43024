using Ledger.Domain.Inputs;

namespace Ledger.Formats.Tables;

/// <summary>Says how much of each energy bid a platform selected.</summary>
internal sealed class SelectionsTable()
    : TakenTable(
        FactTables.Selections,
        valueColumn: "mw",
        required: [new("bid", "EXAMPLE-1", IsFreeText: true), Start, End, new("mw", "100")],
        optional: [new("activated_at")]
    );
