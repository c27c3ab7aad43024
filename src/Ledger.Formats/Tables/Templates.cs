using Ledger.Formats.Importing;
using Ledger.Formats.Reports;

namespace Ledger.Formats.Tables;

/// <summary>Each table with all its columns, and one synthetic row that can be imported as it is.</summary>
public static class Templates
{
    /// <summary>An example for each column, and then for those that differ in one table.</summary>
    private static readonly Dictionary<string, string> Examples = """
        area=FR;tso=RTE;party=RTE;area_a=BE;area_b=FR;from=FR;to=BE;start=2025-06-02T10:00:00Z;end=2025-06-02T10:15:00Z;product=mfrr-sa;direction=up
        mw=100;price=80.5;id=EXAMPLE-1;requested_by=RTE;reason=An example;limit_mw=0;activated_at=2025-06-02T10:01:30Z;bid_price=210;share=1
        currency=EUR;import_mwh=12.5;export_mwh=0;provider=EE;receiver=FI;mw_per_hz=400;frequency_hz=49.97;demand_mw=120;group=WEST;region=WEST
        provider_payments_eur=2450;unconstrained_price=96;valid_from=2025-06-01;date=2025-06-02;per_eur=4.25;price_per_mw_h=9
        parties.eic=10XFR-RTE------Q;links.price=day-ahead;parameters.name=price-limit;parameters.value=15000;rates.currency=PLN;regions.product=afrr
        bid=EXAMPLE-1;initial_mw=500;set_limit_mw=300;reserve_mw=120;fallback_mw=600;element=LINE-1;shadow_price=25;sensitivity=0.2;allocated_mw=60
        marginal_price=9;accepted_mw=50;curtailed_mw=100;capacity_mw=600;day=2025-06-02;step=results;publications.published_at=2025-06-01T07:00:00Z
        applications.application=WEST;areas=BE FR;holiday=Whit Monday;members.country=FR;consumption_gwh=440000;participating=yes;decision=EXAMPLE-1;vote=yes
        platform costs.kind=operating;platform costs.paid_by=RTE;platform costs.region=;amount_eur=8000;votes.region=;selections.activated_at=
        allocations.product=afrr;reserve prices.product=afrr;reserve demands.product=afrr
        demands.id=;demands.price=;energy bids.product=mfrr;reserve bids.product=afrr
        """.Split(';', '\n').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    public static IEnumerable<string> Names => TableCatalog.All.Select(table => table.Name.Replace(' ', '-'));

    /// <exception cref="RefusedException">There is no such table.</exception>
    public static Report Of(string name)
    {
        var table = TableCatalog.All.FirstOrDefault(known => Table.Bare(known.Name) == Table.Bare(name))
            ?? throw new RefusedException(new NotATable(name, [.. Names]));
        Columns<Table> columns = [];
        foreach (var column in table.Columns)
            columns.Add(column, ColumnType.Text, _ => (
                    Examples.GetValueOrDefault($"{table.Name}.{column}") ?? Examples.GetValueOrDefault(column)
                )
                    is { Length: > 0 } text
                    ? decimal.TryParse(text, out var number)
                        ? (Value)number
                        : text
                    : default(Value));
        return Report.Of($"Table of {table.Name}", default, [table], columns) with
        {
            UsualFormat = OutputFormat.Csv,
            Notices = [new HeaderNeeds(table.Required)],
        };
    }
}

public sealed record NotATable(string Name, IReadOnlyList<string> Tables) : Message;

public sealed record HeaderNeeds(IReadOnlyList<string> Columns) : Message;
