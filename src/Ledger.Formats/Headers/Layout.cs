using System.Collections.ObjectModel;
using System.Text.RegularExpressions;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>Says what the columns under some headings mean.</summary>
/// <param name="Column">It is a column of the ledger's table, one of the <see cref="Roles"/>, or <see cref="Ignore"/>.</param>
internal sealed record ColumnRule(string Column)
{
    public const string Ignore = "ignore";

    /// <summary>The heading of a recorded layout. Letter case and spaces do not count.</summary>
    public string? Heading { get; init; }

    /// <summary>
    /// The headings of a published layout. The groups <c>unit</c> and <c>zone</c> describe the column, and any other
    /// named group gives its value to the column of that name.
    /// </summary>
    public Regex? Pattern { get; init; }

    public bool IsOptional { get; init; }

    public Unit? Unit { get; init; }

    /// <inheritdoc cref="ColumnMeaning.Sets"/>
    public IReadOnlyDictionary<string, string> Sets { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Translates the sender's own words, in the cells and in the heading.</summary>
    public IReadOnlyDictionary<string, string>? Spellings { get; init; }

    /// <inheritdoc cref="ColumnMeaning.When"/>
    public Func<Sheet, bool>? When { get; init; }

    /// <summary>The rule counts only in a file that also has this column, whose rule comes earlier.</summary>
    public string? Needs { get; init; }

    /// <summary>Gives the spelling in which two headings are compared.</summary>
    public static string KeyOf(string heading) =>
        string.Concat(Names.Visible(heading).Where(character => !char.IsWhiteSpace(character))).ToLowerInvariant();
}

/// <summary>Describes someone's file as data. Users record their own, and the program has those of publishers.</summary>
internal sealed record Layout(string Name, Table Table, IReadOnlyList<ColumnRule> Rules)
{
    public bool IsPublished { get; init; }

    /// <inheritdoc cref="SheetPlan.Constants"/>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public ClockZone? Zone { get; init; }

    public DecimalMark? Mark { get; init; }

    /// <summary>The publisher's own decimal mark. A copy that was saved by a spreadsheet may have the other.</summary>
    public DecimalMark? LikelyMark { get; init; }

    public DateOrder? Dates { get; init; }

    /// <summary>One of the titles must match this, where the headings alone would not tell the publisher.</summary>
    public Regex? Title { get; init; }

    /// <summary>Every heading must match this, where the layout's own headings are common ones.</summary>
    public Regex? AllHeadings { get; init; }

    /// <summary>Finds the zone in a file's name, for a publisher who lets its users choose one and leaves it out of the heading.</summary>
    public Func<string, ClockZone?>? ZoneInFileName { get; init; }

    /// <summary>Says what a file is, where only its name tells that it is of no use.</summary>
    public Func<string, Message?>? DeclineByFileName { get; init; }

    /// <inheritdoc cref="SheetPlan.HasNoisyCents"/>
    public bool HasNoisyCents { get; init; }

    /// <inheritdoc cref="SheetPlan.Filter"/>
    public Func<TableReading, Func<Sheet, PassOverCause?>>? Filter { get; init; }
}
