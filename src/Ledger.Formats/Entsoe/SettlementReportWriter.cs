using Ledger.Domain.Inputs;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>
/// Writes a statement as ENTSO-E's financial settlement report: a series for each product and component, and a Period
/// for each day.
/// </summary>
public static class SettlementReportWriter
{
    internal const string PartyNote = " for party ";

    /// <param name="receiver">It comes from <see cref="ReceiverOf"/>, which refuses before any byte is written.</param>
    /// <param name="energy">What each line of a day is for. An export is positive.</param>
    /// <param name="isOutdated">An outdated draft is written as withdrawn, like a rejected one.</param>
    public static Task WriteAsync(
        Statement statement,
        string receiver,
        FactBook reference,
        Func<StatementDay, Total, Energy> energy,
        Stream output,
        bool isOutdated = false
    )
    {
        var (content, x) = (
            statement.Content,
            new XmlOutput("urn:iec62325.351:tc57wg16:451-6:financialsettlementreportdocument:1:0")
        );
        var series = content
            .Days.SelectMany(day => day.Lines, (day, line) => (Day: day, Line: line))
            .GroupBy(part => (part.Line.Product, part.Line.Component))
            .OrderBy(same => same.Key);
        return XmlOutput.WriteAsync(
            x[
                "FinancialSettlementReport_MarketDocument",
                x["mRID", $"{content.Checkpoint.Split('\n')[0]}/{content.Number}"],
                x["revisionNumber", statement.Decision is null && !isOutdated ? 1 : 2],
                x["type", "B44"],
                x["process.processType", "A06"],
                x.Participant("sender", OperatorOf(reference, content.Span.Last), "A10"),
                x.Participant("receiver", receiver, "A04"),
                x["createdDateTime", (statement.Decision?.Header ?? statement.Drafted.Header).Time.WholeSecond().Iso()],
                x.Interval(
                    "period.timeInterval",
                    new MarketDay(content.Span.First).At(0),
                    new MarketDay(content.Span.Last.PlusDays(1)).At(0)
                ),
                x[
                    "docStatus",
                    x[
                        "value",
                        statement.Status switch
                        {
                            StatementStatus.Draft when !isOutdated => "A01",
                            StatementStatus.Approved => "A02",
                            _ => "A13",
                        }
                    ]
                ],
                series.Select(same =>
                    x[
                        "TimeSeries",
                        x["mRID", $"{same.Key.Product}/{same.Key.Component}"],
                        x["businessType", BusinessTypeOf(same.Key.Product, same.Key.Component)],
                        x["product", "8716867000030"],
                        x["curveType", "A01"],
                        x["measurement_Unit.name", "MWH"],
                        x["currency_Unit.name", "EUR"],
                        same.Select(part =>
                            x[
                                "Period",
                                x.Interval(
                                    "timeInterval",
                                    new MarketDay(part.Day.Day).At(0),
                                    new MarketDay(part.Day.Day.PlusDays(1)).At(0)
                                ),
                                x["resolution", "P1D"],
                                x[
                                    "Point",
                                    x["position", 1],
                                    x["quantity", Micros.Text(energy(part.Day, part.Line).Mwh)],
                                    x["monetaryValue_Quantity.quantity", $"{part.Line.Amount}"]
                                ]
                            ]
                        )
                    ]
                ),
                x.Reason(
                    "A95",
                    $"Statement {content.Number}, {content.Kind}, of run {content.Run} at position {content.AsOf}. A positive amount is paid to the receiver. It is{PartyNote}{content.Party}"
                )
            ],
            output
        );
    }

    /// <summary>Gives the EIC of a statement's party or, without one, its code.</summary>
    /// <exception cref="RefusedException">The code would have to be cut, and could then be another party's.</exception>
    public static string ReceiverOf(Statement statement, FactBook reference)
    {
        var party = statement.Content.Party;
        var rows = reference.On(statement.Content.Span.Last, FactTables.Parties, party.Code);
        var id = (rows is [var row] ? row.Find("eic") : null) ?? party.Code;
        return id.Length <= XmlOutput.LongestParticipant
            ? id
            : throw new RefusedException(new PartyNeedsEic(party, XmlOutput.LongestParticipant));
    }

    /// <summary>Finds the EIC that the parameter <c>operator</c> gives, if any.</summary>
    public static string? OperatorOf(FactBook reference, LocalDate day) =>
        reference.On(day, FactTables.Parameters, DayRegister.OperatorParameter) is [var row] ? row["value"] : null;

    private static string BusinessTypeOf(Product product, Component component) =>
        (component.Code, product.Code) switch
        {
            ("energy", "afrr") => "A96",
            ("energy", "rr") => "A98",
            ("energy", _) => "A97",
            ("congestion-income", _) => "B10",
            ("adjustment-cost", _) => "B04",
            ("unintended", _) => "A21",
            ("fcp", _) => "C34",
            ("rounding", _) => "C56",
            _ => "C87",
        };
}
