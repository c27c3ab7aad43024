namespace Ledger.Domain.Inputs;

/// <summary>One row of a timed table, as the rules read it.</summary>
public interface ITimedInput;
