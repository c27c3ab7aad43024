using Ledger.Domain.Inputs;

namespace Ledger.Formats.Tables;

/// <summary>Says how much of each reserve bid was accepted.</summary>
internal sealed class AcceptedBidsTable()
    : TakenTable(
        FactTables.AcceptedBids,
        valueColumn: "accepted_mw",
        required: [new("bid", "EXAMPLE-1", IsFreeText: true), Start, End, new("accepted_mw", "50")],
        optional: []
    );
