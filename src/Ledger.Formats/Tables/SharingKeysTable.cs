using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Says how a border's congestion income is shared. The rows of a border, or of one of its directions, are its key as a whole.</summary>
internal sealed class SharingKeysTable()
    : FactTable(
        FactTables.SharingKeys,
        required: [new("area_a", "BE"), new("area_b", "FR"), new("party", "RTE"), new("share", "1")],
        optional:
        [
            new("interconnector", IsFreeText: true),
            new("contribution"),
            new("from"),
            new("direction", IsFreeText: true),
            new("reason", "An example", IsFreeText: true),
            .. Validity,
        ]
    )
{
    public override bool Clash(Cells one, Cells other) =>
        one.Find("interconnector") == other.Find("interconnector")
        && (
            one["party"] == other["party"]
            || (one.Find("contribution") is { } given && other.Find("contribution") is { } also && given != also)
        );

    public override FaultException? Check(IReadOnlyList<Cells> rows) =>
        SharingKey.From(rows).Weights.Sum(owner => owner.Weight) is var sum && sum != 1
            ? new(new WeightsNotWhole(sum.ToDecimal()), "share")
            : null;

    protected override FactLine? Read(Sheet row)
    {
        var border = row.Route("area_a", "area_b").Border;
        var named = row["direction"].Optional(cell => RouteNamed(cell, border));
        var route = row["from"].Optional(cell => RouteFrom(cell, border)) ?? named;
        if (named is { } other && other != route)
            throw row["from"].Fault(new NotOneOfChoices(other.To.Code, [other.From.Code]));
        var subject = route is { } direction ? SharingKey.SubjectOf(direction) : SharingKey.SubjectOf(border);
        return Line(row["share"], subject, row.Validity(), () =>
            BordersTable
                .CellsOf(border)
                .With("from", route?.From.Code)
                .With("party", row["party"].Party().Code)
                .With("share", row["share"].Share().ToString())
                .With("interconnector", row["interconnector"].OptionalText(cell => cell.Code().ToUpperInvariant()))
                .With("contribution", row["contribution"].OptionalText(cell => cell.Share().ToString()))
                .With("reason", row["reason"].OptionalText(cell => cell.Text()))
        );
    }

    /// <summary>Reads a direction such as <c>AT&gt;CZ</c>, which may stand in place of <c>from</c>.</summary>
    private static Route RouteNamed(Cell direction, Border border)
    {
        var text = direction.Text().Replace(" ", "").Replace("->", ">").Replace('→', '>').ToUpperInvariant();
        var names = Array.ConvertAll(border.Routes(), route => $"{route.From}>{route.To}");
        return Array.IndexOf(names, text) is var index and >= 0
            ? border.Routes()[index]
            : throw direction.Fault(new NotOneOfChoices(Excerpt.From(text), [.. names]));
    }

    private static Route RouteFrom(Cell from, Border border)
    {
        var area = from.Area();
        if (area == border.A)
            return border.Forward;
        return area == border.B
            ? border.Backward
            : throw from.Fault(new NotOneOfChoices(area.Code, [border.A.Code, border.B.Code]));
    }
}
