using System.IO.Compression;
using System.Text;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.UnitTests.Formats;

public sealed class SpellingTests
{
    private const string Clean =
        "product,area,start,end,price\nday-ahead,DK1,2025-06-13T10:00:00Z,2025-06-13T10:15:00Z,-1234.5\n";
    private static readonly string[] Expected =
    [
        "day-ahead price DK1 2025-06-13T10:00:00Z..2025-06-13T10:15:00Z -1234.5 EUR/MWh",
    ];

    [Theory]
    [InlineData(Clean)]
    [InlineData(
        "Price;End;Start; Area ;PRODUCT\r\n-1.234,5;13.06.2025 12:15;13.06.2025 12:00;dk1;Day Ahead\r\n;;;;\r\n"
    )]
    [InlineData(
        "sep=;\nPrices of June\n\nproduct;area;start;end;price;note\nday-ahead;10YDK-1--------W;13/06/2025 12:00;13/06/2025 12:15;−1 234,50;x"
    )]
    [InlineData(
        "product\tarea\tstart\tend\tprice\nday-ahead\tDK1\t6/13/2025 12:00 PM\t6/13/2025 12:15:00 PM\t-1,234.5"
    )]
    [InlineData(
        "\"product\",\"area\",\"start\",\"end\",\"price\"\n\"day-ahead\", \"DK1\" ,2025-06-13T12:00+02:00,13 Jun 2025 12:15 CEST,-1.2345e3"
    )]
    [InlineData(Clean + Clean)]
    [InlineData(
        "product,area,start,end,price\nday-ahead,DK1,2025-06-13T10:00:00.000Z,2025-06-13 10:15 UTC,-1234.4999995\nday-ahead,DK2,,,"
    )]
    public void Spellings_give_the_same_values(string table) => Assert.Equal(Expected, MemoryLedger.Of(table).Steps());

    [Fact]
    public void A_list_may_be_parted_by_a_space_that_does_not_break() =>
        Assert.Equal(
            "CZ SK",
            MemoryLedger.Of("application,areas,markup\nEAST,CZ\u00A0SK,1").Facts[^1].Rows[0].Cells!["areas"]
        );

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Encodings_give_the_same_text(int codePage, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("area,tso\nXX,Kraftnät\n")];

        Assert.Equal("KRAFTNÄT", new MemoryLedger().Import([InputFile.Of("a", bytes)]).Facts[^1].Rows[0].Cells!["tso"]);
    }

    [Theory]
    [InlineData("1,234", "2,5", null, "1.234")]
    [InlineData("1.234", "2,5", null, "1234")]
    [InlineData("1.234", "2.5", null, "1.234")]
    [InlineData("1,234", "2", DecimalMark.Point, "1234")]
    public void Other_rows_or_an_option_settle_an_ambiguous_number(
        string first,
        string later,
        DecimalMark? mark,
        string expected
    )
    {
        var table =
            $"product;area;start;end;price\nrr;AT;2025-06-02;2025-06-03;{first}\nrr;BE;2025-06-02;2025-06-03;{later}";

        Assert.EndsWith(
            $" {expected} EUR/MWh",
            new MemoryLedger().Import([InputFile.Of("a", Encoding.UTF8.GetBytes(table))], new(mark)).Steps()[0]
        );
    }

    [Fact]
    public void An_archive_is_known_by_its_content_and_its_member_is_the_source()
    {
        var ledger = new MemoryLedger().Import([
            InputFile.Of("prices.csv", Zip(("june/a.gz", Gzip(Clean)), ("README.md", [1]))),
        ]);

        Assert.Equal(Expected, ledger.Steps());
        Assert.Equal(("prices.csv:june/a.gz", 2), (ledger.Blocks[0].Source.ToString(), ledger.Blocks[0].Steps.Rows[0]));
    }

    [Fact]
    public void A_damaged_archive_is_refused()
    {
        var zip = Zip(("a.csv", Encoding.UTF8.GetBytes(Clean)));
        zip[zip.AsSpan().IndexOf("1234"u8)] = (byte)'7';

        foreach (
            var bytes in new[] { zip, zip[..^30], Gzip(Clean)[..^12], Zip(("1", Zip(("2", Zip(("3", Gzip(Clean))))))) }
        )
            Assert.Contains(
                "cannot be unpacked",
                Assert.Single(
                    Assert
                        .Throws<RefusedException>(() => new MemoryLedger().Import([InputFile.Of("a", bytes)]))
                        .Details.Worded()
                )
            );
    }

    [Fact]
    public void Notices_name_what_was_passed_over()
    {
        var ledger = MemoryLedger.Of(
            "product,from,to,start,end,mw,remark\nrr,PT,FI,2025-06-02,2025-06-03,1,x\nrr,FR,ES,2025-06-02,2025-06-03,,"
        );

        Assert.Equal(
            [
                "Warning: FI/PT is not a listed border",
                "a.csv: passed over 1 row without a value",
                "a.csv: passed over the column 'remark'",
            ],
            ledger.Notices.Select(notice => notice.Split([';', ','])[0])
        );
    }

    private static byte[] Gzip(string text)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] members)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                using var member = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                member.Write(content);
            }
        }
        return bytes.ToArray();
    }
}
