namespace Ledger.UseCases.Disputing;

/// <summary>The differences of a reconciliation that belong to one statement.</summary>
internal sealed record DifferenceClaim(Statement Statement, IReadOnlyList<ComparedFigure> Figures)
{
    /// <summary>Gets each line of the statement that one of the figures is for.</summary>
    public List<DisputedLine> Lines =>
        [
            .. DisputableLines
                .Of(Statement.Content)
                .Keys.Where(line => Figures.Any(figure => DifferenceClaims.IsFor(figure.Key, line))),
        ];

    public Money Amount =>
        new((long)decimal.Round(Figures.Sum(figure => figure.DifferenceEur) * 100, MidpointRounding.AwayFromZero));
}

/// <summary>Finds the statement that each difference of one party belongs to.</summary>
/// <param name="statements">These are the party's statements that may be chosen.</param>
internal sealed class DifferenceClaims(IReadOnlyList<Statement> statements)
{
    private readonly Dictionary<long, Dictionary<DisputedLine, Money>> _lines = statements.ToDictionary(
        statement => statement.Number,
        statement => DisputableLines.Of(statement.Content)
    );

    public static bool IsFor(FigureKey key, DisputedLine line) =>
        key.Days!.Value.Contains(line.Day)
        && (key.Product ?? line.Product) == line.Product
        && (key.Component ?? line.Component) == line.Component;

    /// <summary>Groups the figures by statement. A figure whose days no statement covers is left out.</summary>
    public List<DifferenceClaim> Of(IEnumerable<ComparedFigure> figures) =>
        [
            .. from figure in figures
            let statement = StatementOf(figure)
            where statement is not null
            group figure by statement into same
            orderby same.Key.Number
            select new DifferenceClaim(same.Key, [.. same]),
        ];

    /// <summary>Tells whether a figure has no line on its statement, as when only their file has the product.</summary>
    public bool LacksLine(ComparedFigure figure, Statement statement) => CountLines(figure, statement) == 0;

    /// <summary>
    /// A difference that equals a correction belongs to the statement that first had that correction. Any other belongs to
    /// the statement that has the most of its lines, and among equals to the latest.
    /// </summary>
    private Statement? StatementOf(ComparedFigure figure)
    {
        var covering = statements.Where(statement => statement.Touches(figure.Key.Days!.Value)).ToList();
        var firstCorrected = figure.Match is { Kind: not MatchKind.Ahead, Correction: var correction }
            ? covering.Find(statement =>
                statement.Content.AsOf >= correction
                && statement.Content.IsAdjustment
                && CountLines(figure, statement) > 0
            )
            : null;
        return firstCorrected ?? covering.MaxBy(statement => (CountLines(figure, statement), statement.Number));
    }

    private int CountLines(ComparedFigure figure, Statement statement) =>
        _lines[statement.Number].Keys.Count(line => IsFor(figure.Key, line));
}
