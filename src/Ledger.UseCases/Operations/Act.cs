namespace Ledger.UseCases.Operations;

/// <summary>What a user tried to do. A refusal that several operations share names it.</summary>
public enum Act
{
    Settle,
    Compute,
    Compare,
    Issue,
    Approve,
    Reject,
    Record,
    Close,
}
