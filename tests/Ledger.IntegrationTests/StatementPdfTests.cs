using System.IO.Compression;
using Ledger.App.CommandLine;
using Ledger.Formats.Pdf;

namespace Ledger.IntegrationTests;

[Slow]
public sealed class StatementPdfTests : LedgerTest
{
    [Fact]
    public async Task A_statement_is_a_document_for_its_party_and_always_has_the_same_bytes()
    {
        await CorrectAsync(
            "Names",
            "name,value\noperator,10XGR-HTSO-----B",
            "party,eic,name\nIPTO,10XGR-HTSO-----B,ΑΔΜΗΕ\nELIA,10X1001A1001A094,Елия Łódź\nRTE,10XFR-RTE------Q,電 RTE"
        );
        var (_, correction) = await AuditedHistoryAsync();

        var final = await PdfAsync("1");
        var checkpoint = (await RowsAsync("statement", "1"))[0]["checkpoint"];
        AssertHas(
            final,
            "ΑΔΜΗΕ Елия Łódź",
            "You pay 1,625.00 EUR",
            "Scheduled mFRR: balancing energy -25.000 -2,000.00",
            "Page 1 of 1",
            checkpoint
        );
        Assert.DoesNotContain("DRAFT", FileText.Of(final));
        AssertHas(await PdfAsync("2"), "You receive 1,625.00 EUR", "[U+96FB] RTE");
        AssertHas(
            await PdfAsync("3"),
            "DRAFT.",
            "You would pay 125.00 EUR",
            "Total -1,625.00 -1,750.00 -125.00",
            $"{correction} Republished {Day} -125.00"
        );
        await RunAsync("reject", Day, "--party", "RTE", "--reason", "Ask again");
        AssertHas(await PdfAsync("4"), "REJECTED.", "Ask again");

        await CorrectAsync("Renamed", "party,eic,name\nELIA,10X1001A1001A094,Elia Group", BelgianPrice(95));
        Assert.Equal(final, await PdfAsync("1"));
        Assert.Contains("U+96FB", (await RunAsync("statements", "2025-06", "--out", PathOf("june.zip"))).Error);
        await using var zip = await ZipFile.OpenReadAsync(PathOf("june.zip"), Cancellation);
        Assert.Equal(
            ["statement-1-ELIA.pdf", "statement-2-RTE.pdf", "statement-3-ELIA-outdated.pdf"],
            zip.Entries.Select(entry => entry.Name)
        );
        Assert.Equal(final, FileText.BytesOf(zip.Entries[0]));
        AssertHas(FileText.BytesOf(zip.Entries[2]), "OUTDATED DRAFT.");

        foreach (
            var (words, refusal) in new (string[], string)[]
            {
                (["positions", Day, "--format", "pdf"], "Only `statement`"),
                (["positions", Day, "--out", PathOf("no.pdf")], "Only `statement`"),
                (["statements", Day, "--out", PathOf("no.pdf")], "one zip"),
                (["statements", "2024", "--out", PathOf("no.zip")], "no statement"),
            }
        )
            Assert.Contains(refusal, (await TryAsync(words)).Expect(ExitStatus.Refused).Error);
        Assert.Empty(Directory.GetFiles(Folder, "no.*"));
    }

    [Fact]
    public void A_long_table_keeps_every_word_and_has_its_headings_and_frame_on_each_page()
    {
        var words = Enumerable.Range(0, 900).Select(index => $"word{index}").ToList();
        List<PrintedRow> rows =
        [
            .. words[..100].Select(word => new PrintedRow(word, "-123,456,789,012.34")),
            new(string.Join(' ', words[100..]), ""),
            new(new string('Q', 500), ""),
        ];
        var printout = new Printout(
            "A title",
            Instant.FromUtc(2025, 7, 1, 0, 0),
            [new PrintedTable([new("Item", 6), new("EUR", 1, IsNumeric: true)], rows)]
        )
        {
            Mark = "MARK",
            Foot = ["The foot"],
        };

        var pages = FileText.PagesOf(PdfWriter.Write(printout).Bytes);
        Assert.True(pages.Count > 3);
        Assert.All(pages.Index(), page =>
            Assert.Matches($"^A title Page {page.Index + 1} of {pages.Count} MARK Item EUR .* The foot$", page.Item)
        );
        var printed = string.Join(' ', pages).Split(' ');
        Assert.Equal(words, printed.Where(word => word.StartsWith("word", StringComparison.Ordinal)));
        Assert.Equal(100, printed.Count(word => word == "-123,456,789,012.34"));
        Assert.Equal(500, string.Concat(pages).Count(letter => letter == 'Q'));
    }

    private static void AssertHas(byte[] pdf, params string[] texts) =>
        Assert.All(texts, text => Assert.Contains(text, FileText.Of(pdf)));

    private async Task<byte[]> PdfAsync(string number)
    {
        await RunAsync("statement", number, "--out", PathOf("statement.pdf"));
        return await File.ReadAllBytesAsync(PathOf("statement.pdf"), Cancellation);
    }
}
