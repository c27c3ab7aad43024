namespace Ledger.Formats.Faults;

/// <summary>Says what is wrong with one value or row. The reader that catches it knows the file and the row.</summary>
public sealed class FaultException(Message cause, string? column = null, int? row = null) : Exception(cause.ToString())
{
    public Message Cause => cause;

    public string? Column => column;

    public int? Row => row;
}

/// <summary>Says that a file is sound, but holds nothing for the ledger. That is a notice, and not a fault.</summary>
public sealed class DeclinedException(Message cause) : Exception(cause.ToString())
{
    public Message Cause => cause;
}
