namespace Ledger.Domain.Inputs;

/// <summary>A border that the register lists.</summary>
/// <param name="StepMinutes">This is the border's scheduling step, if one is on record.</param>
public sealed record ListedBorder(Border Border, Fraction? StepMinutes)
{
    internal static ListedBorder From(Cells row) => new(row.ReadBorder(), row.FindExactIn("step_minutes"));
}
