using System.Globalization;
using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>Finds the areas and parties of the register by code or EIC, in any letter case.</summary>
public sealed class Names
{
    private readonly Dictionary<string, Area> _areas = [];
    private readonly Dictionary<string, Area> _areasByLetters;
    private readonly Dictionary<string, Party> _parties = [];

    private readonly Dictionary<Area, Party> _tsos = [];
    private readonly HashSet<Party> _knownParties;
    private readonly Lazy<HashSet<Party>> _namedParties;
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
        _namedParties = new(() =>
            [
                .. _knownParties,
                Party.Platform,
                Party.Sdac,
                .. PartiesIn(reference).Select(party => Party.Named(party.Code)),
            ]
        );
        _areasByLetters = _areas
            .Values.Distinct()
            .GroupBy(area => LettersOf(area.Code))
            .Where(same => same.Count() == 1)
            .ToDictionary(same => same.Key, same => same.First());
    }

    /// <summary>Leaves out what cannot be seen: spaces at both ends, and characters without a width.</summary>
    public static string Visible(string text) => VisibleText.Of(text).Trim();

    /// <summary>Lists up to five of the known names that a mistyped one may have meant.</summary>
    public static TextList Nearest(string text, IEnumerable<string> known)
    {
        var typed = text[..Math.Min(text.Length, 40)].ToUpperInvariant();
        return
        [
            .. known
                .Distinct()
                .Where(name => DistanceTo(name) <= Math.Max(1, typed.Length / 3))
                .OrderBy(DistanceTo)
                .ThenBy(name => name, StringComparer.Ordinal)
                .Take(5),
        ];

        int DistanceTo(string name) =>
            name.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
                ? 0
                : Typos.Between(typed, name.ToUpperInvariant());
    }

    /// <summary>Finds an area, also where its code has other separators: <c>DE_LU</c>, <c>DK 1</c>.</summary>
    public Area? FindArea(string text) =>
        _areas.TryGetValue(text.ToUpperInvariant(), out var area)
        || _areas.TryGetValue(Visible(text).ToUpperInvariant(), out area)
        || _areasByLetters.TryGetValue(LettersOf(text), out area)
            ? area
            : null;

    /// <summary>
    /// Tells whether a published file means a zone whose values are counted and passed over: that of a single cable, a
    /// virtual or former zone, a sum of several areas, or a place outside the register. An area that a user has
    /// registered is never passed over.
    /// </summary>
    public bool IsPassedOver(string text) => this.FindPassedOver(text) is not null;

    /// <summary>Tells whether the register has a border on which a flow between these two areas or zones lands.</summary>
    public bool AreNeighbours(Area one, Area other) =>
        !_members[one].Contains(other)
        && !_members[other].Contains(one)
        && Landed(new(one, other)) is var route
        && route.From != route.To
        && _borders.Contains(route.Border);

    /// <summary>Tells whether any reference data names a party, even without registering it.</summary>
    public bool IsNamedInReference(Party party) => _namedParties.Value.Contains(party);

    /// <summary>Gives the party that a filter means. A party that is itself named by an EIC stays so.</summary>
    public Party PartyAsked(string text)
    {
        var party = Party.Named(text);
        return IsNamedInReference(party) ? party : _parties.GetValueOrDefault(party.Code, party);
    }

    /// <summary>Lists the parties that a mistyped code or EIC may have meant. An area stands for its TSO.</summary>
    public TextList NearestParties(string text)
    {
        if (FindArea(text) is { } area && _tsos.TryGetValue(area, out var tso))
            return [tso.Code];
        return Eic.HasShape(text.ToUpperInvariant())
            ? [.. _parties.Where(known => IsSlipOf(text, known.Key)).Select(known => known.Value.Code).Take(5)]
            : Nearest(text, _namedParties.Value.Select(party => party.Code));
    }

    /// <summary>Lists the areas that a mistyped code may have meant.</summary>
    public TextList NearestAreas(string text) => Nearest(text, _areas.Values.Select(area => area.Code));

    /// <exception cref="FaultException">There is no such area.</exception>
    public Area AreaNamed(string text, string? column) =>
        FindArea(text)
        ?? throw new FaultException(
            IsMistypedEic(text)
                ? new MistypedEic(Excerpt.From(text))
                : new AreaNotInRegister(Excerpt.From(text), NearestAreas(text)),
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
        text = Visible(text);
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

    private static bool IsSlipOf(string text, string eic) => Typos.Between(text.ToUpperInvariant(), eic) <= 1;

    private static string LettersOf(string code) =>
        string.Concat(
                Visible(code)
                    .Where(character =>
                        character != '_'
                        && !char.IsWhiteSpace(character)
                        && char.GetUnicodeCategory(character) != UnicodeCategory.DashPunctuation
                    )
            )
            .ToUpperInvariant();

    private static IEnumerable<Party> PartiesIn(FactBook reference) =>
        new[] { FactTables.SharingKeys, FactTables.Members, FactTables.PlatformCosts }
            .SelectMany(reference.Ever)
            .SelectMany(row => new[] { row.Find("party"), row.Find("tso"), row.Find("paid_by") })
            .OfType<string>()
            .Select(code => new Party(code));
}
