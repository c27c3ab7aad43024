using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>
/// Finds the columns of quantities whose headings are not their own names: <c>Preis [ct/kWh]</c>, or in a wide table
/// <c>FR</c>, <c>FR &gt; BE</c> and <c>00:00 - 00:15</c>.
/// </summary>
/// <param name="others">The columns whose meaning is known already.</param>
/// <param name="isChosen">Whether the user has named this table.</param>
internal sealed class ValueHeadings(
    Table table,
    TableHeader header,
    IReadOnlyList<ColumnMeaning> others,
    IReadOnlyDictionary<string, string> constants,
    bool isChosen
)
{
    private static readonly string[] UnitWords = ["mw", "mwh", "eur"];

    private readonly List<string> _open =
    [
        .. table.Columns.Where(column =>
            table.MeasureOf(column) > Measure.Plain
            && !others.Any(other =>
                other.Column == column
                || (table.ValueColumns.Contains(column) && table.ValueColumns.Contains(other.Column))
            )
        ),
    ];

    public List<Message> Warnings { get; } = [];

    /// <summary>The unit that the user or a column of units gives.</summary>
    private Unit? GivenUnit =>
        (
            others.FirstOrDefault(other => other.Column == Roles.Unit) is { } units
                ? header.SamplesOf(units.Index).FirstOrDefault()
                : constants.GetValueOrDefault(Roles.Unit)
        )
            is { } text
            ? Unit.FindSigned(text)
            : null;

    private List<Unit> TitleUnits => field ??= [.. header.Titles.SelectMany(Titles.UnitsIn)];

    public List<ColumnMeaning> Find(List<(int Index, Heading Heading)> headings)
    {
        if (_open.Count == 0)
            return [];

        List<ColumnMeaning> found =
        [
            .. headings
                .Select(open => MeaningOf(open.Index, open.Heading, open.Heading.Subject, open.Heading.Qualifiers))
                .OfType<ColumnMeaning>(),
        ];
        if (found.Count == 0)
            found = ByTime(headings);

        // Beside a column that is for all rows, one for a single area is only an aside.
        found.RemoveAll(meaning =>
            meaning.Sets.Count > 0 && found.Exists(other => other.Column == meaning.Column && other.Sets.Count == 0)
        );
        WarnOfUnits(found, headings.ToDictionary());
        return found;
    }

    private ColumnMeaning? MeaningOf(
        int index,
        Heading heading,
        string subject,
        IReadOnlyDictionary<string, string> sets
    )
    {
        var saysNothing = subject == "" && heading.Unit is null && sets.Count == 0;
        if (saysNothing || !sets.Keys.All(MayBeSet))
            return null;

        var words = Vocabulary.MeaningsOf(subject).ToList();
        var named = _open.FindAll(column =>
            words.Contains(column) || (StemOf(column) == subject && (subject != "" || heading.Unit is not null))
        );
        var isBare = (subject == "" || words.Contains(Vocabulary.Value)) && (table.TakesBareValues || isChosen);
        var candidates = isBare ? _open.FindAll(table.ValueColumns.Contains) : named;

        var unit = heading.Unit
            ?? GivenUnit
            ?? TitleUnits.Find(title => candidates.Exists(column => title.Fits(table.MeasureOf(column))));
        var isEnergy = subject is "energy" or "energie" or "énergie" or "arbeit";
        var chosen = unit is null
            ? candidates.Find(column => isEnergy && table.MeasureOf(column) == Measure.Energy)
                ?? candidates.FirstOrDefault()
            : candidates.Find(column => unit.Fits(table.MeasureOf(column)))
                ?? (subject == "" || isBare ? null : candidates.FirstOrDefault());
        if (chosen is null)
            return null;

        // The unit of a title is that of prices in any case. A power or an energy takes it only here.
        var takesTitle = GivenUnit is null && table.MeasureOf(chosen) < Measure.EnergyPrice;
        return new(index, heading.Text, chosen) { Unit = heading.Unit ?? (takesTitle ? unit : null), Sets = sets };
    }

    private bool MayBeSet(string column) =>
        Roles.Of(table).Contains(column)
        && !others.Any(other => other.Column == column || (other.Column == Roles.Border && column is "from" or "to"));

    /// <summary>Finds the columns of a table that has one for each time of the day.</summary>
    private List<ColumnMeaning> ByTime(List<(int Index, Heading Heading)> headings)
    {
        if (!table.HasIntervals || others.Any(other => other.Column == "end" || Roles.OfStart.Contains(other.Column)))
            return [];

        var intervals = headings.FindAll(open => TimeSpelling.SplitInterval(open.Heading.Text) is not null);
        var times = headings.FindAll(open =>
            TimeSpelling.IsTime(open.Heading.Text) && !TimeSpelling.IsDate(open.Heading.Text)
        );
        var numbers = headings.FindAll(open => PeriodNumbering.IsNumber(open.Heading.Text));
        var (columns, role) =
            intervals.Count > 0 ? (intervals, Roles.Interval)
            : times.Count > 1
                ? (
                    times,
                    times[^1].Heading.Text is "24:00" or "24:00:00" || TimeSpelling.IsMidnight(times[^1].Heading.Text)
                        ? "end"
                        : "start"
                )
            : (
                numbers,
                numbers.Count switch
                {
                    0 => null,
                    _ when PeriodNumbering.RoleOf(numbers[0].Heading.Text) is { } named => named,
                    >= 23 and <= 25 => Roles.Hour,
                    >= 92 and <= 100 => Roles.Quarter,
                    _ => null,
                }
            );
        return role is null
            ? []
            :
            [
                .. columns
                    .Select(open =>
                        MeaningOf(
                            open.Index,
                            open.Heading,
                            "",
                            new Dictionary<string, string> { [role] = open.Heading.Text }
                        )
                    )
                    .OfType<ColumnMeaning>(),
            ];
    }

    private void WarnOfUnits(List<ColumnMeaning> found, Dictionary<int, Heading> headings)
    {
        var namesCurrency =
            others.Any(other => other.Column == Roles.Currency) || constants.ContainsKey(Roles.Currency);
        foreach (var meaning in found.Where(meaning => meaning.Unit is null && GivenUnit is null))
        {
            var measure = table.MeasureOf(meaning.Column);
            var saysPrice =
                headings[meaning.Index].Subject == StemOf(meaning.Column)
                || Vocabulary.MeaningsOf(headings[meaning.Index].Subject).Contains(meaning.Column);
            var isKnown =
                measure >= Measure.EnergyPrice
                && (
                    namesCurrency
                    || TitleUnits.Exists(title => title.Fits(measure))
                    || (saysPrice && found.TrueForAll(other => other.Unit is null))
                );
            if (isKnown)
                continue;

            Warnings.Add(new UnitAssumed(Excerpt.From(meaning.Heading), measure));
            return;
        }
    }

    /// <summary>Gives a column's name without its unit: <c>import_mwh</c> is <c>import</c>, and <c>mw</c> is nothing.</summary>
    private static string StemOf(string column) =>
        column == "price_per_mw_h" ? "price" : string.Concat(column.Split('_').Except(UnitWords));
}
