using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.Formats.Collecting;

/// <summary>Holds what a reader works with while it reads one document.</summary>
/// <param name="Advance">Is told how many more bytes have been read.</param>
public sealed record Intake(
    Document Document,
    Names Names,
    SeriesCollector Series,
    FactCollector Facts,
    Remarks Remarks,
    ReadOptions Options,
    Action<long> Advance
)
{
    private const int MostShown = 3;

    private readonly Dictionary<PassedOver, long> _passedOver = [];
    private readonly List<RowAsRead> _firstRows = [];

    /// <summary>The reference data that names and layouts come from.</summary>
    public required FactBook Reference { get; init; }

    /// <summary>Gets the entries that a bank's file has given so far.</summary>
    internal List<BankEntry> BankEntries { get; } = [];

    internal TableAccount? Table { get; set; }

    /// <summary>Adds a notice about the document.</summary>
    public void Notice(Message notice) => Remarks.Notice(Document.Name, notice);

    /// <summary>Adds a warning about the document, or about one of its cells.</summary>
    public void Warn(Message cause, int? row = null, string? column = null) =>
        Remarks.Warn(Document.Name, cause, row, column);

    /// <summary>Adds a value of a series.</summary>
    /// <param name="stepSeconds">The resolution, where the value may hold for several of its steps.</param>
    /// <exception cref="FaultException">The interval is empty, or too long.</exception>
    public void AddValue(Track track, long startUnix, long endUnix, Reading reading, int row, long? stepSeconds = null)
    {
        track.Add(startUnix, endUnix, reading, row, stepSeconds);
        if (_firstRows.Count < MostShown)
            _firstRows.Add(
                new ValueAsRead(
                    row,
                    track.Key,
                    new(Instant.FromUnixTimeSeconds(startUnix), Instant.FromUnixTimeSeconds(endUnix)),
                    reading
                )
            );
    }

    /// <summary>Adds a row that is not a value of a series.</summary>
    public void AddFact(IFactRules table, int row, FactLine line)
    {
        Facts.Add(table, Document, row, line);
        if (_firstRows.Count < MostShown)
            _firstRows.Add(new FactAsRead(row, line.Key, line.Valid, line.Cells));
    }

    internal FileAccount AccountAs(string format) => new(Document.Name, format, Table, _firstRows);

    /// <summary>Adds a fault of one of the document's rows.</summary>
    /// <returns>Whether it is worth reading on.</returns>
    public bool Fault(int row, FaultException fault) => Remarks.Fault(Document.Name, row, fault.Column, fault.Cause);

    /// <summary>Counts a part of the document that holds nothing for the ledger.</summary>
    /// <param name="term">The process, business type or year that the cause refers to, if it needs one.</param>
    /// <returns>False, as a row without a value does.</returns>
    public bool PassOver(PassOverCause cause, FilePart part = FilePart.Row, string? term = null)
    {
        var key = new PassedOver(part, cause, term);
        _passedOver[key] = _passedOver.GetValueOrDefault(key) + 1;
        return false;
    }

    /// <summary>
    /// Gives the route of a published flow, with a notice where a bidding zone is taken for one of its areas.
    /// </summary>
    /// <exception cref="FaultException">Both ends are the same area.</exception>
    public Route Landed(Area from, Area to, string? column)
    {
        var route = Names.Landed(new(from, to));
        if (route != new Route(from, to))
            Notice(new ZoneTakenForArea(new(from, to), route.Border));
        if (route.From == route.To)
            throw new FaultException(new BorderWithItself(to), column);
        return route;
    }

    /// <summary>Adds a notice for each cause for which parts were passed over, with their number.</summary>
    internal void NoticePassedOver()
    {
        foreach (var (key, count) in _passedOver)
            Notice(new PartsPassedOver(key.Part, key.Cause, key.Term, count));
    }

    private readonly record struct PassedOver(FilePart Part, PassOverCause Cause, string? Term);
}
