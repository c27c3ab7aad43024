using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>Says what a header leaves unused or had to be guessed about, and refuses one that is probably mistyped.</summary>
internal sealed class HeaderChecks(HeaderFit fit, Intake intake)
{
    private SheetPlan Plan => fit.Plan;

    /// <param name="rivals">The other fits of the same header.</param>
    /// <exception cref="FaultException">The header has a column twice, or a slip in a heading.</exception>
    public void Check(IReadOnlyList<HeaderFit> rivals, ReadOptions options)
    {
        if (fit.Repeated is { } repeated)
            throw new FaultException(new RepeatedColumn(), repeated, Plan.Header.FirstRow);
        if (Plan.IsPublished && Plan.Table.Required.Contains("area") && HeaderFit.MissingIn(Plan).Contains("area"))
            throw new FaultException(new NotGiven(NeededPart.AreaOfFile), row: Plan.Header.FirstRow);

        CheckUnknownHeadings();
        foreach (var warning in fit.Warnings.Concat(DoubtsFrom(rivals, options)))
            intake.Warn(warning);
        foreach (
            var (column, value) in options.Constants.Where(constant =>
                constant.Key != HeaderSearch.TableOption
                && Plan.Constants.GetValueOrDefault(constant.Key) != constant.Value
            )
        )
            intake.Warn(
                new ConstantUnused(column, Excerpt.From(value), IsInFile: Roles.Of(Plan.Table).Contains(column))
            );

        if (Plan.Grid.Kind == GridKind.OldWorkbook)
            intake.Notice(new ErrorsCannotBeSeen());
    }

    private IEnumerable<Message> DoubtsFrom(IReadOnlyList<HeaderFit> rivals, ReadOptions options)
    {
        if (options.Layout is { } asked && Table.Bare(Plan.Layout ?? "") != Table.Bare(asked))
            yield return new LayoutUnused(Excerpt.From(asked));
        if (
            options.Layout is null
            && Plan.Layout is { } layout
            && rivals.Any(rival =>
                rival is { Source: FitSource.OwnTable, IsComplete: true, Warnings: [] }
                && rival.Exact == rival.Known
                && rival.Unknown().Count == 0
            )
        )
            yield return new LayoutOverOwnTable(layout);
        if (
            fit.Source == FitSource.OwnTable
            && rivals.FirstOrDefault(rival => rival.Missing.Count == 1 && rival.Exact > fit.Known) is { } nearer
        )
            yield return new MayBeAnotherTable(Plan.Format, nearer.Plan.Format, nearer.Missing[0]);
    }

    private void CheckUnknownHeadings()
    {
        var unknown = fit.Unknown();
        if (unknown.Count == 0)
            return;

        // A column that is left out has a default, which a slip in its heading would put in place of the file's values.
        var absent = Plan
            .Table.Columns.Where(column =>
                fit.Layout is null
                && !Plan.Columns.Any(meaning => meaning.Column == column || meaning.Sets.ContainsKey(column))
            )
            .ToList();
        foreach (var (_, heading) in unknown)
        {
            var bare = Table.Bare(heading);
            if (
                absent
                    .Where(column => bare != "" && Typos.IsNearMiss(bare, Table.Bare(column)))
                    .MinBy(column => Typos.Between(bare, Table.Bare(column))) is
                { } likely
            )
                throw new FaultException(
                    new MisspeltColumn(Plan.Format, Excerpt.From(heading), likely),
                    row: Plan.Header.FirstRow
                );
        }

        var listed = HeaderFaults.Listed(unknown.Select(heading => heading.Heading));
        if (Plan.IsPublished)
        {
            intake.Notice(new PublishedColumnsPassedOver(listed));
            return;
        }

        foreach (var (index, heading) in unknown)
        {
            if (
                !fit.Warnings.Contains(new DirectionBesideBorder(Excerpt.From(heading)))
                && ProseDoubts.InColumn([.. Plan.Header.SamplesOf(index)], Plan, intake.Names) is { } topic
            )
                intake.Warn(new ColumnNotApplied(Excerpt.From(heading), topic));
        }

        // Among the series of a wide table, a column of numbers that is not understood is probably one more.
        var isWide = Plan.Columns.Any(column => column.Sets.Count > 0);
        var hasSeries = unknown.Exists(heading =>
            !CellMarks.IsTotal(heading.Heading)
            && Plan.Header.SamplesOf(heading.Index).Any(sample => NumberSpelling.Of(sample).IsNumber)
        );
        if (isWide && hasSeries)
            intake.Warn(new SurplusColumns(Plan.Format, listed));
        else
            intake.Notice(new SurplusColumns(Plan.Format, listed));
    }
}
