namespace Ledger.UnitTests.Formats;

public sealed class FaultTests
{
    private const string Flows = "product,from,to,start,end,mw,mw_received\n";
    private const string Quarter = "2025-06-02T10:00Z,2025-06-02T10:15Z";

    [Theory]
    [InlineData(
        "area_a,area_b,party,share\nBE,FR,fr,1",
        "row 2, column party: FR is an area, and no party. Its TSO is RTE"
    )]
    [InlineData(
        "area_a,area_b,party,share,direction\nBE,FR,RTE,1,BE>NL",
        "column direction: 'BE>NL' is not BE>FR or FR>BE"
    )]
    [InlineData(
        $"product,direction,area,start,end,marginal_price,currency\nafrr,up,PL,{Quarter},40,PLN",
        "row 2, column currency: a table of reserve prices takes only euros"
    )]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},ten,", "row 2, column mw: 'ten' is not a number")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},NaN,", "row 2, column mw: 'NaN' is not a number")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},1e30,", "row 2, column mw: '1e30'")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},2000000,", "row 2, column mw: 2000000 is not between")]
    [InlineData($"{Flows}\n\nfcr,FR,ES,{Quarter},1,", "row 4, column product: 'fcr' is not rr, mfrr-sa")]
    [InlineData($"{Flows}rr,FR,DK,{Quarter},1,", "column to: 'DK' is not a known area. Nearest: DK1, DK2")]
    [InlineData($"{Flows}rr,FR,10YES-REE------1,{Quarter},1,", "column to: '10YES-REE------1' is a mistyped EIC")]
    [InlineData(
        $"id,from,to,start,end,set_limit_mw\nS,FR,ES,{Quarter},9\nS,FR,BE,{Quarter},",
        "row 3, column set_limit_mw: the cell is empty"
    )]
    [InlineData($"{Flows}rr,FR,FR,{Quarter},1,", "column to: a border needs two areas")]
    [InlineData(
        $"{Flows}rr,FR,ES,2025-06-02T10:15Z,2025-06-02T10:00Z,1,",
        "column end: the end is not after the start"
    )]
    [InlineData(
        $"{Flows}rr,FR,ES,2025-06-02T10:15Z,2052-06-02T10:00Z,1,",
        "column end: the row spans more than 400 days"
    )]
    [InlineData(
        $"{Flows}rr,FR,ES,2025-02-30T10:00Z,2025-06-02T10:15Z,1,",
        "column start: '2025-02-30T10:00Z' is not a date of the calendar"
    )]
    [InlineData(
        $"{Flows}rr,FR,ES,2025-06-02T10:00:00.5Z,2025-06-02T10:15Z,1,",
        "column start: '2025-06-02T10:00:00.5Z' is not a whole second"
    )]
    [InlineData(
        $"{Flows}rr,FR,ES,2025-03-30 02:15,2025-03-30 03:15,1,",
        "column start: 2025-03-30 02:15 does not exist in market time"
    )]
    [InlineData($"{Flows}rr,FR,ES,03/04/2025 10:00,03/04/2025 10:15,1,", "--dates dmy")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},\"1,234\",", "'1,234' may be 1234 or 1.234. Say which with --decimal")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},1,5,2", "row 2: the row has 8 cells, but the header has 7")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter}", "row 2: the row has 5 cells")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},10,-9", "column mw_received: what is received must have the sign")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},-10,-11", "column mw_received: more is received than is sent")]
    [InlineData($"{Flows}rr,FR,ES,{Quarter},\"1,\nrr,FR,BE,{Quarter},1,\n", "row 2: a quote is not closed")]
    [InlineData(
        $"{Flows}rr,FR,ES,{Quarter},1,\nrr,FR,ES,2025-06-02T10:10Z,2025-06-02T10:20Z,2,",
        "row 3: gives 2 MW for the rr flow FR→ES at 2025-06-02 12:10–12:15 CEST, but row 2 gives 1 MW"
    )]
    [InlineData(
        $"product,area,start,end,price\nafrr,FR,{Quarter},-100000",
        "row 2, column price: -100000 EUR/MWh is beyond the price limit of ±99999"
    )]
    [InlineData(
        "product,from,start,end,mw\n",
        "row 1: the header is nearest to the table of flows, but lacks the column to"
    )]
    [InlineData("product,from,to,start,end,mw,MW\n", "row 1, column mw: the header has this column twice")]
    [InlineData("a,b\n1,2", "no header of a known table")]
    [InlineData("", "the file is empty")]
    [InlineData("{\"records\": [", "not valid JSON")]
    [InlineData("area,tso,zone\nXX,T,NOWHERE", "row 2, column zone: 'NOWHERE' is not the code of a known area")]
    [InlineData("area,tso,eic\nXX,T,10YAT-APG------L", "column eic: 10YAT-APG------L is the EIC of AT")]
    [InlineData("area,tso\nXX,ONE\nXX,TWO", "row 3: gives tso=TWO for XX, but row 2 gives tso=ONE")]
    [InlineData(
        "area_a,area_b,price,period_minutes\nNL,NO2,day-ahead,20",
        "column period_minutes: '20' is not 15, 30 or 60"
    )]
    [InlineData(
        "area_a,area_b,valid_from,valid_to\nNL,NO2,2025-02-01,2025-01-01",
        "column valid_to: valid_to is before valid_from"
    )]
    [InlineData(
        "area_a,area_b,party,share\nFR,ES,RTE,0.5\nES,FR,REE,40%",
        "column share: ES/FR: the weights, each contribution × share, must sum to 1 but sum to 0.9"
    )]
    [InlineData("area_a,area_b,party,share\nFR,ES,RTE,1/0", "column share: '1/0' is not a share")]
    [InlineData("name,value\nrules,draft", "column value: 'draft' is not adopted or proposal")]
    [InlineData("currency,date,per_eur\nPLN,2025-06-02,0", "column per_eur: 0 is not between")]
    [InlineData($"area,start,end,import_mwh,export_mwh\nAT,{Quarter},-1,0", "column import_mwh: -1 is not between 0")]
    [InlineData(
        "id,from,to,direction,activated_at,mw\nD,CZ,SK,up,2025-10-26 02:30,5",
        "column activated_at: the time falls in the hour that is repeated"
    )]
    public void A_fault_names_the_file_the_row_the_column_and_the_cause(string table, string expected)
    {
        var fault = Assert.Single(Assert.Throws<RefusedException>(() => MemoryLedger.Of(table)).Details.Worded());

        Assert.StartsWith("a.csv", fault);
        Assert.Contains(expected, fault);
    }

    [Fact]
    public void Faults_of_several_rows_and_files_are_listed_at_once()
    {
        var refusal = Assert.Throws<RefusedException>(() =>
            MemoryLedger.Of(
                $"{Flows}rr,FR,XX,{Quarter},1,\nrr,FR,ES,{Quarter},1,\nrr,FR,BE,{Quarter},x,",
                $"{Flows}rr,FR,ES,{Quarter},2,"
            )
        );

        Assert.Equal(
            ["a.csv, row 2, column to", "a.csv, row 4, column mw", "b.csv, row 2"],
            refusal.Details.Worded().Select(fault => fault.Split(':')[0])
        );
    }

    [Fact]
    public void Rows_are_counted_as_lines_where_a_cell_has_several()
    {
        var table =
            $"id,from,to,start,end,requested_by,limit_mw,reason\r\nA,FR,ES,{Quarter},RTE,0,\"one\r\ntwo\"\r\nB,FR,ES,{Quarter},RTE,x,three";

        Assert.StartsWith(
            "a.csv, row 4,",
            Assert.Single(Assert.Throws<RefusedException>(() => MemoryLedger.Of(table)).Details.Worded())
        );
    }

    [Fact]
    public void The_price_limit_is_dated_and_may_come_with_the_prices() =>
        Assert.Single(
            MemoryLedger
                .Of(
                    "name,value,valid_from\nprice-limit,200000,2025-06-02",
                    $"product,area,start,end,price\nafrr,FR,{Quarter},150000"
                )
                .Steps()
        );
}
