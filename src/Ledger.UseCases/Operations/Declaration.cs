using Ledger.Formats.Reports;

namespace Ledger.UseCases.Operations;

/// <summary>All that the ways in, and the manual, need to know of an operation.</summary>
public sealed record Declaration
{
    public required Topic Topic { get; init; }

    /// <summary>The heading of its page.</summary>
    public required string Title { get; init; }

    /// <summary>One line for lists, without a full stop.</summary>
    public required string Summary { get; init; }

    /// <summary>Further sentences, for its own help and for the manual.</summary>
    public string? Details { get; init; }

    /// <summary>The right that a user of the service needs. An operation without one has no route and no page.</summary>
    public Right? Right { get; init; }

    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>The columns of its table. There are none where they depend on the request, or where it gives a file.</summary>
    public IReadOnlyList<Column> Columns { get; init; } = [];

    /// <summary>Tells whether its table is one record.</summary>
    public bool IsSingle { get; init; }

    /// <summary>The media type of the file that it gives.</summary>
    public string? FileType { get; init; }

    /// <summary>Commands that show its use, without the program's name.</summary>
    public IReadOnlyList<string> Examples { get; init; } = [];

    /// <summary>Where several operations share a verb, this one is meant when this parameter is given.</summary>
    public Parameter? ChosenBy { get; init; }

    /// <summary>Where several operations share a verb, this one is meant when this format is asked for.</summary>
    public OutputFormat? ChosenByFormat { get; init; }

    /// <summary>Its route below <c>/api/</c>, where that is not its verb followed by its arguments.</summary>
    public string? Route { get; init; }

    /// <summary>Tells whether only the service has it, so that it has no verb.</summary>
    public bool IsServiceOnly { get; init; }

    /// <summary>Tells whether its answer holds a secret, which must not be kept for a retry.</summary>
    public bool ShowsSecret { get; init; }

    /// <summary>Tells whether its route answers with an ENTSO-E acknowledgement where the client asks for XML.</summary>
    public bool Acknowledges { get; init; }

    /// <summary>Tells whether it becomes a request where it touches closed days.</summary>
    public bool MayWait { get; init; }

    /// <summary>Tells whether its report has a file of XML, which the command line writes in the place of the table.</summary>
    public bool HasXmlFile { get; init; }

    public Opening Opening { get; init; }
}

/// <summary>The task that an operation belongs to. The help and the manual list the operations in this order.</summary>
public enum Topic
{
    Starting,
    Recording,
    Reports,
    Statements,
    Billing,
    Auditing,
    Platforms,
    Evidence,
    Service,
    Maintenance,
}

/// <summary>How the ledger is opened before an operation runs.</summary>
public enum Opening
{
    /// <summary>A ledger without events first gets what it starts with.</summary>
    Usual,

    /// <summary>The same, but a ledger that was made empty stays so, and a backup can still be restored into it.</summary>
    LeaveEmpty,

    /// <summary>A ledger that does not exist yet is made empty.</summary>
    MakeEmpty,

    /// <summary>The operation needs no ledger, or opens it by itself.</summary>
    None,
}
