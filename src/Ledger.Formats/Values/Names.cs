using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>Finds the areas and parties of the register by code or EIC, in any letter case.</summary>
public sealed class Names
{
    private readonly Dictionary<string, Area> _areas = [];
    private readonly Dictionary<string, Party> _parties = [];

    private readonly Dictionary<Area, Party> _tsos = [];
    private readonly HashSet<Party> _knownParties;
    private readonly HashSet<Border> _borders;
    private readonly ILookup<Area, Area> _members;

    public Names(FactBook reference)
    {
        var areas = reference.Ever(FactTables.Areas).ToList();
        _borders =
        [
            .. reference
                .Ever(FactTables.Borders)
                .Concat(reference.Ever(FactTables.Links))
                .Select(row => new Border(new(row["area_a"]), new(row["area_b"]))),
        ];
        _members = areas
            .Where(row =>
                row.Find("zone") is { } zone
                && areas.TrueForAll(other => other["area"] != zone || other.Find("tso") is null)
            )
            .ToLookup(row => new Area(row["zone"]), row => new Area(row["area"]));
        foreach (var row in areas.Where(row => row.Find("eic") is not null))
            _areas[row["eic"]] = new(row["area"]);
        foreach (var row in areas)
            _areas[row["area"]] = new(row["area"]);
        foreach (var row in reference.Ever(FactTables.Parties).Where(row => row.Find("eic") is not null))
            _parties[row["eic"]] = new(row["party"]);
        foreach (var row in areas.Where(row => row.Find("tso") is not null))
            _tsos[new(row["area"])] = new(row["tso"]);
        _knownParties =
        [
            .. reference
                .Ever(FactTables.Parties)
                .Select(row => row["party"])
                .Concat(areas.Select(row => row.Find("tso")).OfType<string>())
                .Select(code => new Party(code)),
        ];
    }

    public Area? FindArea(string text) => _areas.TryGetValue(text.ToUpperInvariant(), out var area) ? area : null;

    /// <exception cref="FaultException">There is no such area.</exception>
    public Area AreaNamed(string text, string? column) =>
        FindArea(text)
        ?? throw new FaultException(
            IsMistypedEic(text)
                ? new MistypedEic(Excerpt.From(text))
                : new AreaNotInRegister(Excerpt.From(text), NearestTo(text.ToUpperInvariant())),
            column
        );

    /// <summary>Tells whether an area is only the bidding zone of others, and has no TSO.</summary>
    public bool IsZone(Area area) => _members.Contains(area);

    /// <summary>
    /// Finds the border on which a published flow lands. A zone stands for its one area that has a border with the
    /// other side.
    /// </summary>
    public Route Landed(Route route)
    {
        return new(Land(route.From, route.To), Land(route.To, route.From));

        Area Land(Area zone, Area other) =>
            _members[zone].Distinct().Where(member => _borders.Contains(new(member, other))).ToList() is [var only]
                ? only
                : zone;
    }

    /// <summary>A party needs no registration, but a registered one may be named by its EIC.</summary>
    public Party PartyNamed(string text, string? column)
    {
        if (_parties.TryGetValue(Party.Named(text).Code, out var registered))
            return registered;
        if (IsMistypedEic(text))
            throw new FaultException(new MistypedEic(Excerpt.From(text)), column);
        return Party.Named(text);
    }

    /// <summary>Gives a party that pays or is paid. An area's code in its place would make a new party of that name.</summary>
    /// <exception cref="FaultException">The text names an area, and no party.</exception>
    public Party PayingPartyNamed(string text, string? column)
    {
        var party = PartyNamed(text, column);
        if (!_knownParties.Contains(party) && FindArea(party.Code) is { } area)
            throw new FaultException(
                new AreaInPlaceOfParty(area, _tsos.TryGetValue(area, out var tso) ? tso : null),
                column
            );
        return party;
    }

    private static bool IsMistypedEic(string text) =>
        text.ToUpperInvariant() is var code && Eic.HasShape(code) && !Eic.IsValid(code);

    /// <summary>Lists the codes of up to five areas that a mistyped one may have meant.</summary>
    private TextList NearestTo(string text)
    {
        return
        [
            .. _areas
                .Values.Distinct()
                .Where(area => DistanceTo(area) <= Math.Max(1, text.Length / 3))
                .OrderBy(DistanceTo)
                .ThenBy(area => area)
                .Take(5)
                .Select(area => area.Code),
        ];

        int DistanceTo(Area area) =>
            area.Code.StartsWith(text, StringComparison.Ordinal)
                ? 0
                : Typos.Between(text[..Math.Min(text.Length, 40)], area.Code);
    }
}
