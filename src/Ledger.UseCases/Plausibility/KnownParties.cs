using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;
using Ledger.Formats.Values;

namespace Ledger.UseCases.Plausibility;

/// <summary>Knows the registered parties, the TSOs of the areas, and the ledger's own parties. Any other may be a typing error.</summary>
internal sealed class KnownParties(FactBook reference)
{
    private const int MostNotices = 10;

    private static readonly string[] Columns = ["party", "tso", "requested_by", "paid_by", "represented_by"];

    private readonly HashSet<Party> _known =
    [
        Party.Platform,
        Party.Sdac,
        .. reference.Ever(FactTables.Parties).Select(row => new Party(row["party"])),
        .. reference
            .Ever(FactTables.Areas)
            .Select(row => row.Find("tso"))
            .OfType<string>()
            .Select(code => new Party(code)),
    ];

    public bool Contains(Party party) => _known.Contains(party);

    /// <summary>Gives a notice for each of these parties that is not known.</summary>
    public List<Message> Notices(IEnumerable<Party> parties) =>
        parties.Distinct().Where(party => !Contains(party)).Order().Select(Describe).AtMost(MostNotices);

    /// <summary>Gives one warning for each unknown party that an import names, at its first row.</summary>
    public IEnumerable<Warning> Warnings(List<BlockSummary> blocks, IEnumerable<Fact> facts)
    {
        var inSeries =
            from block in blocks
            where block.Key.Party is { } party && !Contains(party) && !block.First.Value.IsVoid
            select new Mention(block.Key.Party!.Value, block.Source, block.First.Row, DayRange.Of(block.Day));
        var inFacts =
            from fact in facts
            where fact.Table is not (FactTables.Areas or FactTables.Parties or FactTables.BillingDetails)
            from row in fact.Rows
            where row.Cells is not null
            from party in PartiesIn(row.Cells!)
            where !Contains(party)
            let isTimed = FactTables.Timed.Contains(fact.Table)
            let days = isTimed ? DayRange.Of(FactTables.IntervalOf(fact.Table, row.Cells!)) : fact.Valid
            select new Mention(party, row.Source, row.Row, days);

        OrderedDictionary<Party, Mention> first = [];
        foreach (var next in inSeries.Concat(inFacts))
            first[next.Party] = first.TryGetValue(next.Party, out var known)
                ? known with
                {
                    Days = DayRange.Around([known.Days, next.Days])!.Value,
                }
                : next;

        // Only the first few are shown, so the search for near names is spared for the rest.
        return first.Values.Select(
            (mention, index) =>
                new Warning(
                    new InFile(
                        mention.Source.ToString(),
                        index < MostNotices ? Describe(mention.Party) : new UnknownParty(mention.Party, []),
                        mention.Row
                    )
                )
                {
                    Scope = WarningScope.Of(mention.Days, FactTables.Parties, mention.Party.Code),
                }
        );
    }

    private static IEnumerable<Party> PartiesIn(Cells row)
    {
        foreach (var column in Columns)
        {
            if (row.Find(column) is { } code)
                yield return new(code);
        }
        foreach (var share in row.Find("borne_by")?.Split(';') ?? [])
            yield return new(share[..share.LastIndexOf('=')]);
    }

    private UnknownParty Describe(Party party)
    {
        var typed = Party.Named(party.Code).Code;
        var nearest = _known
            .Select(known => (Party: known, Typos: DistanceTo(known.Code)))
            .Where(near => near.Typos <= Math.Max(1, typed.Length / 3))
            .OrderBy(near => near.Typos)
            .ThenBy(near => !near.Party.Code.Order().SequenceEqual(typed.Order()))
            .ThenBy(near => near.Party)
            .Take(4);
        return new(party, [.. nearest.Select(near => near.Party.Code)]);

        int DistanceTo(string code) =>
            code != typed && typed.Length > 2 && code.StartsWith(typed, StringComparison.Ordinal)
                ? 1
                : Typos.Between(typed, code);
    }

    private sealed record Mention(Party Party, Source Source, int Row, DayRange Days);
}

/// <param name="Nearest">These known parties have a similar code.</param>
public sealed record UnknownParty(Party Party, TextList Nearest) : Message;
