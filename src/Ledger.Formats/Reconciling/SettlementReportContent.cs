using Ledger.Formats.Collecting;
using Ledger.Formats.Entsoe;

namespace Ledger.Formats.Reconciling;

/// <summary>Reads the amounts of a financial settlement report, as figures of its receiver.</summary>
internal sealed class SettlementReportContent(Fields head, FiguresTable figures) : Content
{
    private readonly List<Figure> _amounts = [];

    public override Func<Point, bool>? Open(Fields series)
    {
        if (series["currency_Unit.name"] is not "EUR")
            return Skip(PassOverCause.NoEuroAmounts);
        var parts = series.Code("mRID")?.Split('/');
        return point =>
        {
            if (Number(point, FiguresTable.Amount, "monetaryValue_Quantity.quantity") is not { } micros)
                return false;
            var days = DayRange.Of(point.Interval);
            var isWholeDays =
                (point.Start, point.End) == (new MarketDay(days.First).StartUnix, new MarketDay(days.Last).EndUnix);
            // Parts of a day are summed to the day, since their periods need not be our entries'.
            _amounts.Add(
                new Figure(
                    new(
                        default,
                        isWholeDays ? days : DayRange.Of(days.First),
                        null,
                        parts is [var product, _] ? new(product) : null,
                        parts is [_, var component] ? new(component) : null,
                        null,
                        null,
                        null
                    ),
                    Micros.ToDecimal(micros) * Math.Max((point.End - point.Start) / point.StepSeconds, 1),
                    point.Fields.Line
                )
            );
            return true;
        };
    }

    // Our own reports name the party, and each series' product and component, for which the standard has no codes.
    public override void Finish()
    {
        var (kind, code) = Reason?.Split(SettlementReportWriter.PartyNote, 2) is [var before, var after]
            ? (before, after)
            : (null, null);
        var party = Intake.Names.PartyNamed(
            code ?? head.Required("receiver_MarketParticipant.mRID"),
            "receiver_MarketParticipant.mRID"
        );
        if (kind?.Contains("adjustment") == true)
            Intake.Notice(new FiguresOfAdjustment());
        figures.Rows.AddRange(
            _amounts.Select(amount => new Figure(
                (code is null ? amount.Key with { Product = null, Component = null } : amount.Key) with
                {
                    Party = party,
                },
                amount.Eur,
                amount.Row
            ))
        );
        if (code is not null)
            figures.Present.UnionWith(["product", "component"]);
    }
}
