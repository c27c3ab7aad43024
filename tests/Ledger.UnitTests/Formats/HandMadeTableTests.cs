using System.Text;
using ClosedXML.Excel;
using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.Formats.Values;

namespace Ledger.UnitTests.Formats;

/// <summary>Tables as people keep them: their shapes, their words and their spellings.</summary>
public sealed class HandMadeTableTests
{
    private const string Prices = "product;area;start;end;price";
    private const string Quarter = "02.06.2025 12:00;02.06.2025 12:15";
    private const string Row = $"rr;FR;{Quarter}";

    [Theory]
    [InlineData("12,5-", "-12.5 EUR")]
    [InlineData("(12,5)", "-12.5 EUR")]
    [InlineData("–12,5", "-12.5 EUR")]
    [InlineData("12,-", "12 EUR")]
    [InlineData("12,50 €", "12.5 EUR")]
    [InlineData("(1.012,50 €)", "-1012.5 EUR")]
    [InlineData("-£4", "-4 GBP")]
    [InlineData("420 zł", "420 PLN")]
    [InlineData("5,1 ct/kWh", "51 EUR")]
    public void A_number_is_read_with_its_sign_and_unit(string cell, string value) =>
        Assert.Equal([$"rr price FR 10:00..10:15 {value}/MWh"], Read($"{Prices}\n{Row};{cell}").Brief());

    [Theory]
    [InlineData("02.06.25 12:00")]
    [InlineData("02.06.2025 12h00")]
    [InlineData("02.06.2025 12:00 MESZ")]
    [InlineData("02.06.2025 12:00 UTC+2")]
    [InlineData("2025. 06. 02. 12:00")]
    [InlineData("Mo, 2. Juni 2025, 12:00 Uhr")]
    [InlineData("2 juin 2025 12h")]
    [InlineData("02-Jun-25 12:00")]
    [InlineData("02.06.2025/12:00")]
    public void A_time_is_read(string start) =>
        Assert.Equal(
            ["rr price FR 10:00..10:15 5 EUR/MWh"],
            Read($"{Prices}\nrr;FR;{start};2025-06-02T10:15Z;5").Brief()
        );

    [Theory]
    [InlineData(
        $"Produkt;Gebiet;Beginn;Ende;Preis in ct/kWh;Richtung\nrr;DE_LU;{Quarter};5,5;POS",
        "rr up price DE-LU 10:00..10:15 55 EUR/MWh"
    )]
    [InlineData(
        $"Produit;Zone;Début;Fin;Prix;Sens;Devise\nrr;DK-1;{Quarter};5;Baisse;DKK",
        "rr down price DK1 10:00..10:15 5 DKK/MWh"
    )]
    [InlineData(
        "Produkt;Von;Nach;Datum;Von;Bis;Leistung [kW]\nrr;FR;ES;02.06.2025;12:00;12:15;1500",
        "rr flow FR→ES 10:00..10:15 1.5 MW"
    )]
    [InlineData($"product;from;to;start;end;GWh\nrr;FR;ES;{Quarter};0,01", "rr flow FR→ES 10:00..10:15 40 MW")]
    [InlineData($"product;from;to;start;end;value;unit\nrr;FR;ES;{Quarter};250;kWh", "rr flow FR→ES 10:00..10:15 1 MW")]
    [InlineData(
        $"product;start;end;FR > ES [MW];DK1-DE-TENNET [MW]\nrr;{Quarter};7;-",
        "rr flow FR→ES 10:00..10:15 7 MW"
    )]
    [InlineData($"{Prices}\n;;UTC;UTC;PLN/MWh\nrr;PL;{Quarter};400", "rr price PL 12:00..12:15 400 PLN/MWh")]
    [InlineData(
        $";;;FR;;ES;\nproduct;start;end;price up;price down;price up;price down\nrr;{Quarter};n/a;;;3",
        "rr down price ES 10:00..10:15 3 EUR/MWh"
    )]
    [InlineData(
        $"Prices in CZK/MWh\n{Prices}\nrr;CZ;{Quarter};900\nTotal;;;;900\nSource: our own figures",
        "rr price CZ 10:00..10:15 900 CZK/MWh"
    )]
    [InlineData($";;;;Draft\n{Prices};currency\nrr;PL;{Quarter};400;PLN", "rr price PL 10:00..10:15 400 PLN/MWh")]
    [InlineData(
        "Prices\nproduct;area;date;11:45-12:00;12:00-12:15;currency\nrr;FR;02.06.2025;;5;EUR",
        "rr price FR 10:00..10:15 5 EUR/MWh"
    )]
    [InlineData(
        "Datum: 02.06.2025\nproduct;area;time;price\nrr;FR;12:00 - 12:15;5",
        "rr price FR 10:00..10:15 5 EUR/MWh"
    )]
    [InlineData(
        "product;area;date;start;end;price\nrr;FR;02.06.2025;23:45;00:00;5",
        "rr price FR 21:45..22:00 5 EUR/MWh"
    )]
    [InlineData(
        "product;area;start;price\nrr;FR;02.06.2025 12:00;5\nrr;FR;02.06.2025 12:15;",
        "rr price FR 10:00..10:15 5 EUR/MWh"
    )]
    [InlineData(
        "product;area;end;price;resolution\nrr;FR;02.06.2025 12:15;5;15 min",
        "rr price FR 10:00..10:15 5 EUR/MWh"
    )]
    [InlineData(
        $"{Prices}\nrr;FR;26.10.2025 2B:00;26.10.2025 2B:15;5",
        "rr price FR 2025-10-26T01:00..2025-10-26T01:15 5 EUR/MWh"
    )]
    [InlineData(
        $"product;area;start;end;Price (DKK);Price (EUR)\nrr;DK1;{Quarter};75;10",
        "rr price DK1 10:00..10:15 10 EUR/MWh"
    )]
    [InlineData(
        $"<html><body><table><tr><th>product<th>area<th>start<th>end<th>price<tr><td>rr</td><td><b>FR</b></td><td>02.06.2025&nbsp;12:00</td><td>02.06.2025 12:15</td><td>5</td></tr></table>",
        "rr price FR 10:00..10:15 5 EUR/MWh"
    )]
    [InlineData($"Prix en c€/kWh\n{Prices}\n{Row};5", "rr price FR 10:00..10:15 50 EUR/MWh")]
    [InlineData($"{Prices};Up/Down;Whg.\n{Row};5;down;CHF", "rr down price FR 10:00..10:15 5 CHF/MWh")]
    [InlineData(
        "product;area;date;Hour ending;price\nrr;FR;02.06.2025;13;5\nrr;FR;02.06.2025;24;",
        "rr price FR 10:00..11:00 5 EUR/MWh"
    )]
    [InlineData(
        "Updated 31-12-2025\n;Hours;product;FR [EUR/MWh]\n02.06.2025;12 - 13;rr;5",
        "rr price FR 10:00..11:00 5 EUR/MWh"
    )]
    [InlineData(
        "Datum;Zeitzone;von;bis;reBAP\n26.10.2025;CEST;02:45;02:00;2,5",
        "imbalance price DE-LU 2025-10-26T00:45..2025-10-26T01:00 2.5 EUR/MWh"
    )]
    [InlineData(
        "Datum;Zeitzone;von;bis;reBAP\n30.03.2025;CET;01:45;03:00;2,5",
        "imbalance price DE-LU 2025-03-30T00:45..2025-03-30T01:00 2.5 EUR/MWh"
    )]
    [InlineData(
        "MTU (UTC);BZN|FR\n;Without Sequence\n;Day-ahead Price (EUR/MWh)\n02/06/2025 10:00 - 02/06/2025 11:00;5",
        "day-ahead price FR 10:00..11:00 5 EUR/MWh"
    )]
    public void A_layout_is_read_without_a_warning(string table, string step)
    {
        var ledger = Read(table);
        Assert.Equal([step], ledger.Brief());
        Assert.DoesNotContain(ledger.Notices, notice => notice.StartsWith("Warning", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData($"product;start;end;FR;BE\nrr;{Quarter};1;2", "nothing says what the numbers under 'FR' are")]
    [InlineData($"Prices in EUR/MWh\nproduct;start;end;FR;BEE\nrr;{Quarter};1;2", "passed over the column 'BEE'")]
    [InlineData(
        $"All values in kW\nproduct;from;to;start;end;mw\nrr;FR;ES;{Quarter};1",
        "a title says kW, but the heading 'mw'"
    )]
    [InlineData(
        $"Exported 03.06.2025 08:00 UTC\n{Prices}\n{Row};5",
        "mentions another zone, and the times were read as market time"
    )]
    [InlineData(
        "product;area;start;price\nrr;FR;02.06.2025 12:00;5\nrr;FR;02.06.2025 13:00;6",
        "were taken to last 60 minutes"
    )]
    [InlineData($"{Prices}\n{Row};5\n;;;;5", "row 3: the row has only numbers")]
    [InlineData("product,area,start,end,price,note\nrr,FR,2025-06-02,2025-06-03,50,25", "the number may be 50,25")]
    [InlineData("product\tarea\tstart\tend\tprice\nrr\tFR\t2025-06-02\t2025-06-03\t1.200", "It was read as 1.2")]
    [InlineData(
        "area_a,area_b,party,share,valid_from,valid_to\nFR,BE,RTE,1,2025-01-01,2025-06-30\nFR,ES,RTE,1,2025-06-30",
        "row 3: the row has 5 cells"
    )]
    [InlineData("area_a,area_b,period_minutes\nNL,NO2,60", "its other columns are those of links")]
    [InlineData(
        $"product;border;direction;start;end;mw\nrr;FR-ES;import;{Quarter};1",
        "the column 'direction' was passed over"
    )]
    [InlineData("product;area;date;qh;price\nrr;FR;26.10.2025;50;5", "counted as they pass")]
    [InlineData($"Preise in Rp./kWh\n{Prices}\n{Row};5", "seems to say which unit or currency")]
    [InlineData($"Beträge in Tsd.\n{Prices}\n{Row};5", "seems to say which unit or currency")]
    [InlineData($"{Prices}\n{Row};5\nAll prices in PLN", "row 3: 'All prices in PLN' seems to say which unit")]
    [InlineData($"Prices in PLN/MWh\n{Prices} [EUR/MWh]\n{Row};5", "a title says PLN/MWh")]
    [InlineData($"Times are not UTC\n{Prices}\n{Row};5", "seems to say which zone")]
    [InlineData($"All in Finnish time\n{Prices}\n{Row};5", "seems to say which zone")]
    [InlineData($"Downward prices\n{Prices}\n{Row};5", "seems to say which direction")]
    [InlineData(
        $"product;from;to;start;end;mw;Art\nrr;FR;ES;{Quarter};1;Import",
        "the column 'Art' seems to say which direction"
    )]
    [InlineData($"{Prices};Clock used\n{Row};5;UTC", "the column 'Clock used' seems to say which zone")]
    [InlineData("Valid from 1 July 2025\narea_a;area_b;party;share\nFR;ES;RTE;1", "from when or until when")]
    [InlineData("area_a;area_b;party;share;Stichtag\nFR;ES;RTE;1;01.07.2025", "from when or until when")]
    [InlineData($"{Prices}\nrr;FR;02.06.2025 12:00;02.06.2025 12:14;5", "ends one minute before")]
    [InlineData($"{Prices}\nrr;FR;2025-06-02T10:00Z;2025-06-02T12:30;5", "only one of the row's two times")]
    [InlineData(
        "product;area;date;start;end;price\nrr;FR;02.06.2025;12:00;12:15;5\nrr;FR;;12:15;12:30;6",
        "the last date above them"
    )]
    public void A_guess_is_a_warning(string table, string warning) =>
        Assert.Contains(
            warning,
            Assert.Single(Read(table).Notices, notice => notice.StartsWith("Warning", StringComparison.Ordinal))
        );

    [Theory]
    [InlineData(
        $"{Prices}\n{Row};12.125\nrr;BE;{Quarter};13.250\nrr;NL;{Quarter};12,5",
        "'12,5' in row 4 is too little to tell"
    )]
    [InlineData(
        $"{Prices}\n{Row};12.5\nrr;BE;{Quarter};13,250\nrr;NL;{Quarter};12,5",
        "'12.5' in row 2 disagrees with '12,5' in row 4"
    )]
    [InlineData(
        "product,area,start,end,price\nrr,FR,2025-06-02,2025-06-03,1.200\nrr,BE,2025-06-02,2025-06-03,850\nrr,NL,2025-06-02,2025-06-03,1.310\nrr,AT,2025-06-02,2025-06-03,2.005",
        "'1.200' may be 1.2 or 1200"
    )]
    [InlineData($"{Prices};currency\n{Row};5 €;PLN", "gives both EUR and PLN")]
    [InlineData($"{Prices}\n{Row};5 kr", "'kr' does not say which currency")]
    [InlineData($"{Prices}\n{Row};5 MW", "MW is not a unit of prices")]
    [InlineData($"product;from;to;start;end;mw;unit\nrr;FR;ES;{Quarter};1;MWh", "MWh is not a unit of power")]
    [InlineData($"product;direction;area;start;end;Marginal price (PLN/MW)\nrr;up;PL;{Quarter};4", "takes only euros")]
    [InlineData($"{Prices}\n{Row};5\nAll times are UTC", "this note names UTC")]
    [InlineData($"{Prices};currency\n{Row};5;#NV", "column currency: the cell has the error #NV")]
    [InlineData($"{Prices}\n;;;;5\n{Row};5", "row 2, column product: the cell is empty")]
    [InlineData(
        $"product;border;start;end;mw\nrr;FR<>ES;{Quarter};1",
        "column border: 'FR<>ES' is not two known areas"
    )]
    [InlineData($"{Prices}\nrr;FR;12:00;12:15;5", "'12:00' has no date")]
    [InlineData($"{Prices}\nrr;FR;02.06.2025 2A:00;02.06.2025 2A:15;5", "is not in the hour that is repeated")]
    [InlineData("product;area;start;price\nrr;FR;02.06.2025 12:00;5", "too few to show their length")]
    [InlineData(
        "product;area;date;time;price\nrr;FR;02.06.2025;00:15;5\nrr;FR;02.06.2025;00:30;5\nrr;FR;02.06.2025;24:00;5",
        "may be the ends of their rows"
    )]
    [InlineData("product;area;date;hour;price\nrr;FR;02.06.2025;5;5", "from 0 or from 1")]
    [InlineData("product;area;date;qh;price\nrr;FR;02.06.2025;97;5", "has 96 such periods")]
    [InlineData($"area;start;end;price\nFR;{Quarter};5", "give it with --set product=…")]
    [InlineData($"bid;start;end;mwh\nB;{Quarter};5", "no header of a known table")]
    [InlineData("Zone;Region;Einwohner;Fläche;Stand\nFR;WEST;1;2;3", "no header of a known table")]
    [InlineData("Wann;Tarif\n02.06.2025 12:00;5", "Not understood: 'Wann', 'Tarif'")]
    [InlineData(
        "MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh)\n14/06/2025 10:00 - 14/06/2025 11:00,BZN|NL,Without Sequence,11\nMTU (UTC),Area,Sequence,Day-ahead Price (GBP/MWh)\n14/06/2025 10:00 - 14/06/2025 11:00,BZN|GB,Without Sequence,80",
        "row 3: 'MTU (UTC)' seems to begin another table"
    )]
    [InlineData(
        "Elspot Prices in EUR/MWh;;;\n;Hours;SYS;SE1\n18-06-2025;10 - 11;20,5;21,5\nElspot Prices in SEK/MWh;;;\n;Hours;SYS;SE1\n19-06-2025;10 - 11;200,5;215,5",
        "row 4: 'Elspot Prices in SEK/MWh' seems to begin another table"
    )]
    public void A_doubt_is_refused_with_its_cause(string table, string cause) =>
        Assert.Contains(Assert.Throws<RefusedException>(() => Read(table)).Details.Worded(), fault =>
            fault.Contains(cause)
        );

    [Fact]
    public void Rows_without_an_end_keep_the_length_of_their_own_day()
    {
        var start = Instant.FromUtc(2025, 9, 29, 22, 0);
        var times = Enumerable
            .Range(0, 24)
            .Select(hour => 60 * hour)
            .Concat(Enumerable.Range(96, 96).Select(quarter => 15 * quarter));
        var ledger = Read(
            $"product;area;start;price\n{string.Concat(times.Select(minute => $"rr;FR;{(start + Duration.FromMinutes(minute)).Iso()};{minute}\n"))}"
        );
        Assert.Equal("rr price FR 2025-09-29T22:00..2025-09-29T23:00 0 EUR/MWh", ledger.Brief()[0]);
        Assert.Equal("rr price FR 2025-10-01T21:45..2025-10-01T22:00 2865 EUR/MWh", ledger.Brief()[^1]);
        Assert.Contains("Rows last 15 minutes or 60 minutes.", ledger.Accounts[0]);
    }

    [Fact]
    public void The_account_says_how_the_file_was_read()
    {
        var ledger = Read(
            $"Zeiten in UTC\nGebiet;Beginn;Ende;Preis [ct/kWh]\nFR;{Quarter};5,5",
            new() { Constants = new Dictionary<string, string> { ["product"] = "afrr" } }
        );
        Assert.Equal(
            [
                "a.csv: read as prices. Columns: product=afrr in all rows; 'Gebiet' is area; 'Beginn' is start; 'Ende' is end; 'Preis [ct/kWh]' is price. "
                    + "Times without an offset are in UTC, as a title says. The decimal mark is a comma. Values are in ct/kWh.",
                "  row 3: afrr price FR, 2025-06-02 14:00–14:15 CEST: 55 EUR/MWh",
            ],
            ledger.Accounts
        );
    }

    [Fact]
    public void What_the_file_says_itself_goes_before_an_option_and_a_warning_tells_so()
    {
        var ledger = Read(
            $"product;area;Start (UTC);End (UTC);price\n{Row};5",
            new()
            {
                Zone = ClockZone.Eastern,
                Constants = new Dictionary<string, string> { ["product"] = "afrr" },
            }
        );
        Assert.Equal(["rr price FR 12:00..12:15 5 EUR/MWh"], ledger.Brief());
        Assert.Equal(
            [
                "Warning: a.csv: --set product=afrr was not used, since the file gives product itself",
                "Warning: a.csv: --zone Europe/Helsinki was not used, since the file says that its times are in UTC",
            ],
            ledger.Notices
        );
    }

    [
        Theory,
        InlineData("- a dash"),
        InlineData("'=1+1"),
        InlineData("'quoted"),
        InlineData("12\" pipe; \"two\"\nlines")
    ]
    public async Task Our_own_CSV_is_imported_unchanged(string reason)
    {
        using var bytes = new MemoryStream();
        Columns<string> columns = new()
        {
            { "area_a", _ => "BE" },
            { "area_b", _ => "FR" },
            { "party", _ => "RTE" },
            { "share", _ => "1" },
            { "reason", text => text },
        };
        await ReportWriter.WriteAsync(Report.Of("", default, [reason], columns), [], OutputFormat.Csv, bytes);
        Assert.Equal(
            reason,
            new MemoryLedger().Import([InputFile.Of("a", bytes.ToArray())]).Facts[^1].Rows[0].Cells!["reason"]
        );
    }

    [Fact]
    public void Hidden_rows_and_merged_areas_of_a_workbook_are_read_and_named()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("June");
        sheet
            .Cell(1, 1)
            .InsertData(
                new[] { $"{Prices}", $"{Row};1", "rr;;02.06.2025 12:15;02.06.2025 12:30;2" }.Select(row =>
                    row.Split(';')
                )
            );
        sheet.Range("B2:B3").Merge();
        sheet.Row(3).Hide();
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);

        var ledger = new MemoryLedger().Import([InputFile.Of("a.xlsx", bytes.ToArray())]);
        Assert.Equal(["rr price FR 10:00..10:15 1 EUR/MWh", "rr price FR 10:15..10:30 2 EUR/MWh"], ledger.Brief());
        Assert.Equal(["Warning: a.xlsx:June, row 3: this row is hidden, and was read all the same"], ledger.Notices);
    }

    [Fact]
    public void What_other_sheets_and_their_names_say_is_not_passed_over_in_silence()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Info").Cell(1, 1).Value = "All times are in UTC";
        book.AddWorksheet("Prices in PLN")
            .Cell(1, 1)
            .InsertData((string[][])[Prices.Split(';'), $"{Row};5".Split(';')]);
        book.AddWorksheet("More").Cell(1, 1).InsertData((string[][])[$"{Row};6".Split(';')]);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);

        var notices = new MemoryLedger().Import([InputFile.Of("a.xlsx", bytes.ToArray())]).Notices;
        Assert.Collection(
            notices.Where(notice => notice.StartsWith("Warning", StringComparison.Ordinal)),
            warning => Assert.Contains("'All times are in UTC' seems to say which zone", warning),
            warning => Assert.Contains("a.xlsx:More: this sheet has rows of data but no header", warning),
            warning => Assert.Contains("'Prices in PLN' seems to say which unit", warning)
        );
    }

    private static MemoryLedger Read(string table, ReadOptions? options = null) =>
        new MemoryLedger().Import([InputFile.Of("a.csv", Encoding.UTF8.GetBytes(table))], options);
}
