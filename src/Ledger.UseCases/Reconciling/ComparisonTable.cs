using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <summary>Shows compared figures, the same for a new reconciliation and for a kept one.</summary>
internal static class ComparisonTable
{
    /// <summary>These columns say nothing about the file that the figure came from.</summary>
    public static readonly Columns<ComparedFigure> FigureColumns = new()
    {
        { "party", figure => figure.Key.Party.Code },
        { "period", figure => figure.Key.Days.ToString() },
        { "start", figure => figure.Key.Start },
        { "product", figure => figure.Key.Product?.Code },
        { "component", figure => figure.Key.Component?.Code },
        { "area", figure => figure.Key.Area?.Code },
        { "from", figure => figure.Key.From?.Code },
        { "to", figure => figure.Key.To?.Code },
        { "ours_eur", figure => figure.Ours },
        { "theirs_eur", ColumnType.Money, figure => Euros(figure.TheirsEur) },
        { "difference_eur", ColumnType.Money, figure => Euros(figure.DifferenceEur) },
    };

    public static readonly Columns<Row> Columns = new()
    {
        { FigureColumns, row => row.Figure },
        { "result", row => row.Result },
        { "row", row => row.Figure.Row },
        { "correction", row => row.Figure.Match?.Correction },
        { "match", row => row.Figure.Match?.KindName },
    };

    public static Report Of(string file, LogPoint at, IEnumerable<ComparedFigure> figures, decimal toleranceEur) =>
        Report.Of($"Reconciliation of {file}", at, figures.Select(figure => new Row(figure, toleranceEur)), Columns);

    /// <summary>Names each correction that some differences equal. It moved those figures, so their party may read its reason.</summary>
    public static async Task<List<Message>> MatchNoticesAsync(
        IEnumerable<ComparedFigure> differences,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        var counts = differences
            .Select(figure => figure.Match)
            .OfType<CorrectionMatch>()
            .CountBy(match => match)
            .ToList();
        if (counts.Count == 0)
            return [];

        var named = snapshot.Everything with
        {
            Positions = [.. counts.Select(count => count.Key.Correction).Distinct()],
        };
        return
        [
            .. from correction in await InputChange.ReadAsync(snapshot, named)
            join count in counts on correction.Position equals count.Key.Correction
            select new DifferenceIsKnownCorrection(
                count.Value,
                count.Key.Kind,
                correction.Position,
                correction.IsWithdrawal,
                correction.ReasonFor(session.MayReadAll)
            ),
        ];
    }

    // Their figures may have fractions of a cent.
    private static Value Euros(decimal? eur) =>
        eur is { } given && given == decimal.Round(given, 2) ? new Money((long)(given * 100)) : (Value)eur;

    internal sealed record Row(ComparedFigure Figure, decimal ToleranceEur)
    {
        public string Result =>
            !Figure.DiffersByMoreThan(ToleranceEur) ? "agrees"
            : Figure.Ours is null ? "only theirs"
            : Figure.TheirsEur is null ? "only ours"
            : "differs";
    }
}

public sealed record DifferenceIsKnownCorrection(
    int Figures,
    MatchKind Kind,
    long Correction,
    bool IsWithdrawal,
    string Reason
) : Message;
