using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Days;

/// <summary>The table of totals by party, product and component, which many reports share.</summary>
public static class TotalsTable
{
    public static readonly Columns<Total> Columns = new()
    {
        { "party", total => total.Party.Code },
        { "product", total => total.Product.Code },
        { "component", total => total.Component.Code },
        { "amount_eur", total => total.Amount },
    };

    private static readonly Columns<IGrouping<Party, Total>> NetColumns = new()
    {
        { "party", party => party.Key.Code },
        { "amount_eur", party => party.Sum(total => total.Amount) },
    };

    /// <summary>Sums the totals of the party that was asked about, or of all parties.</summary>
    public static Report Of(string title, ReportQuery query, LogPoint at, IEnumerable<Total> totals)
    {
        var rows = Total.Merge(totals.Where(total => query.Concerns(total.Party)));
        return Report.Of(query.Title(title), at, rows, Columns) with { Summary = NetByParty(rows, at) };
    }

    public static Report NetByParty(IEnumerable<Total> totals, LogPoint at) =>
        Report.Of(
            "Net by party (positive is paid to it)",
            at,
            totals.GroupBy(total => total.Party).OrderBy(party => party.Key),
            NetColumns
        );
}
