namespace Ledger.Domain.Inputs;

public enum Ballot
{
    Yes,
    No,
    Abstain,
}

/// <summary>One TSO's vote on a decision of the steering committee (Netting, Art. 9).</summary>
/// <param name="Region">It is null for a decision of all members.</param>
public sealed record Vote(string Decision, LocalDate Date, string? Region, Party Tso, Ballot Ballot)
{
    internal static Vote From(Cells row) =>
        new(
            row["decision"],
            row.ReadDay("date"),
            row.Find("region"),
            row.ReadParty("tso"),
            Enum.Parse<Ballot>(row["vote"], ignoreCase: true)
        );
}
