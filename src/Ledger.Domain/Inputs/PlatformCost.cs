namespace Ledger.Domain.Inputs;

/// <summary>Says what a cost of the platform was for (Netting, Art. 12).</summary>
public enum CostKind
{
    Establishing,
    Operating,
    Study,
}

/// <summary>A cost of the netting platform, which one party has paid.</summary>
/// <param name="Region">It is null for a cost that is common to all members.</param>
public sealed record PlatformCost(string Id, LocalDate Date, CostKind Kind, Party PaidBy, Fraction Eur, string? Region)
{
    /// <summary>Gets the days that the cost was for, if its bill names them.</summary>
    public DayRange? Period =>
        Row.Find("period_from") is null ? null : new DayRange(Row.ReadDay("period_from"), Row.ReadDay("period_to"));

    /// <summary>Tells whether a later member catches up on it (Art. 12(14)).</summary>
    public bool IsCaughtUp => Kind == CostKind.Establishing && Region is null;

    /// <summary>Gets the row as it was recorded, which a run stores among the register's answers.</summary>
    internal Cells Row { get; private init; } = Cells.None;

    internal PlatformCost WithoutPeriod() => this with { Row = Row.Without("period_from", "period_to") };

    internal static PlatformCost From(Cells row) =>
        new(
            row["id"],
            row.ReadDay("date"),
            Enum.Parse<CostKind>(row["kind"], ignoreCase: true),
            row.ReadParty("paid_by"),
            row.ReadExact("amount_eur"),
            row.Find("region")
        )
        {
            Row = row,
        };
}
