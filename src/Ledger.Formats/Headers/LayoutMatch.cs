using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>Holds a header against a layout.</summary>
internal static class LayoutMatch
{
    /// <summary>A published file says its own product, direction and times, so a user can add only these.</summary>
    private static readonly string[] OpenInPublished = ["area", Roles.Currency, Roles.Resolution];

    /// <summary>Lists the headings of a recorded layout that a header lacks, apart from those that are ignored.</summary>
    public static List<string> LackingIn(TableHeader header, Layout layout) =>
        [
            .. layout
                .Rules.Where(rule => rule.Column != ColumnRule.Ignore)
                .Select(rule => rule.Heading!)
                .ExceptBy(header.Headings.Select(ColumnRule.KeyOf), ColumnRule.KeyOf),
        ];

    /// <returns>Null if the header lacks one of the layout's headings.</returns>
    public static HeaderFit? Recorded(
        Layout layout,
        Grid grid,
        TableHeader header,
        IReadOnlyList<Heading> headings,
        IReadOnlyDictionary<string, string> constants
    )
    {
        var keys = Array.ConvertAll(header.Headings, ColumnRule.KeyOf);
        List<ColumnMeaning> columns = [];
        List<int> ignored = [];
        foreach (var rule in layout.Rules.OrderBy(rule => rule.Column == ColumnRule.Ignore))
        {
            var key = ColumnRule.KeyOf(rule.Heading!);
            var places = Enumerable
                .Range(0, keys.Length)
                .Where(index => keys[index] == key && !columns.Exists(column => column.Index == index))
                .ToList();
            if (rule.Column == ColumnRule.Ignore)
                ignored.AddRange(places);
            else if (places is [var index, ..])
                columns.Add(
                    new(index, header.Headings[index], rule.Column)
                    {
                        Unit =
                            layout.Table.MeasureOf(rule.Column) > Measure.Plain
                                ? rule.Unit ?? headings[index].Unit
                                : null,
                        Zone = layout.Zone is null ? headings[index].Zone : null,
                        Sets = rule.Sets,
                        Spellings = rule.Spellings,
                    }
                );
            else
                return null;
        }

        // What the user says for this import goes before what the layout says.
        var given = constants.Where(constant =>
            Roles.Of(layout.Table).Contains(constant.Key) && !IsGivenBy(columns, constant.Key)
        );
        var plan = PlanOf(
            layout,
            grid,
            header,
            columns,
            given.UnionBy(layout.Constants, constant => constant.Key).ToDictionary()
        ) with
        {
            Format = layout.Table.Name,
            Layout = layout.Name,
        };
        var fit = new HeaderFit(FitSource.RecordedLayout, plan, HeaderFit.MissingIn(plan))
        {
            Layout = layout,
            Ignored = ignored,
        };
        return fit.Unknown().Count == 0 ? fit : fit with { Source = FitSource.PartOfRecordedLayout };
    }

    /// <returns>Null if the header lacks a required heading, or has no column of values.</returns>
    public static HeaderFit? Published(
        Layout layout,
        Grid grid,
        TableHeader header,
        IReadOnlyDictionary<string, string> constants
    )
    {
        if (
            (layout.Title is { } title && !header.Titles.Any(title.IsMatch))
            || (layout.AllHeadings is { } all && !header.Headings.All(all.IsMatch))
        )
            return null;

        List<ColumnMeaning> columns = [];
        var (fixedValues, keyPlaces, hasValues) = (layout.Constants.ToDictionary(), new HashSet<int>(), false);
        foreach (var rule in layout.Rules.Where(rule => rule.Needs is null || IsGivenBy(columns, rule.Needs)))
        {
            var isValue = layout.Table.MeasureOf(rule.Column) != Measure.None;
            var matches = header
                .Headings.Select((heading, index) => (Index: index, Match: rule.Pattern!.Match(Names.Visible(heading))))
                .Where(found => found.Match.Success && !keyPlaces.Contains(found.Index))
                .Take(isValue ? int.MaxValue : 1)
                .ToList();
            if (matches.Count == 0 && !rule.IsOptional)
                return null;

            foreach (var (index, match) in matches)
            {
                var named = match
                    .Groups.Values.Skip(1)
                    .Where(group => group.Success)
                    .ToDictionary(group => group.Name, group => group.Value.Trim());
                var unit = named.Remove("unit", out var unitText)
                    ? Unit.Find(unitText) ?? throw Unreadable(unitText, ExpectedValue.Unit)
                    : rule.Unit;
                var zone = named.Remove("zone", out var zoneText)
                    ? ClockZone.Find(zoneText) ?? throw Unreadable(zoneText, ExpectedValue.Zone)
                    : null;
                var said = named
                    .ToDictionary(pair => pair.Key, pair => rule.Spellings?.GetValueOrDefault(pair.Value) ?? pair.Value)
                    .Union(rule.Sets)
                    .ToDictionary();
                columns.Add(
                    new(index, header.Headings[index], rule.Column)
                    {
                        Unit = unit,
                        Zone = zone,
                        Sets = isValue ? said : [],
                        Spellings = isValue ? null : rule.Spellings,
                        When = rule.When,
                    }
                );
                hasValues |= isValue;
                if (isValue)
                    continue;

                keyPlaces.Add(index);
                foreach (var (column, value) in said)
                    fixedValues[column] = value;

                FaultException Unreadable(string text, ExpectedValue expected) =>
                    new(
                        new UnreadableValue(Excerpt.From(text), expected),
                        Excerpt.From(header.Headings[index]),
                        header.FirstRow
                    );
            }
        }

        if (
            !hasValues
            || (layout.Table.HasIntervals && !columns.Exists(column => Roles.OfStart.Contains(column.Column)))
        )
            return null;

        foreach (
            var (column, value) in constants.Where(constant =>
                OpenInPublished.Contains(constant.Key)
                && Roles.Of(layout.Table).Contains(constant.Key)
                && !IsGivenBy(columns, constant.Key)
            )
        )
            fixedValues.TryAdd(column, value);
        return new(FitSource.PublishedLayout, PlanOf(layout, grid, header, columns, fixedValues), [])
        {
            Layout = layout,
        };
    }

    private static bool IsGivenBy(List<ColumnMeaning> columns, string column) =>
        columns.Exists(meaning => meaning.Column == column || meaning.Sets.ContainsKey(column));

    private static SheetPlan PlanOf(
        Layout layout,
        Grid grid,
        TableHeader header,
        List<ColumnMeaning> columns,
        Dictionary<string, string> constants
    ) =>
        new(layout.Name, layout.Table, grid, header, columns, constants)
        {
            IsPublished = layout.IsPublished,
            Mark = layout.Mark,
            Dates = layout.Dates,
            HasNoisyCents = layout.HasNoisyCents,
            Filter = layout.Filter,
        };
}
