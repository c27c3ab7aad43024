using System.Buffers;
using System.IO.Compression;
using System.Text;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.Formats.Tables;

namespace Ledger.UnitTests.Formats;

/// <summary>Every reader takes a damaged file, or refuses it and keeps nothing. <c>tools/fuzz</c> runs more rounds.</summary>
[Slow]
public sealed class FuzzTests
{
    private static readonly SearchValues<byte> Marks = SearchValues.Create(",;\t\n<>"u8);

    private static readonly string[] Splinters =
    [
        "",
        " ",
        "\"",
        "\n",
        ",",
        ";",
        "\t",
        "-",
        "0",
        "-1",
        "1e99",
        "99999999999999999999",
        "void",
        "N/A",
        "\0",
        "\uD800",
        "é",
        "<",
        "</Point>",
        "<Point/>",
        "&",
        "]]>",
        "{",
        "null",
        "[]",
        "0000",
        "9999",
        "2025-10-26 02:30",
        "2025-03-30 02:30",
        "24:00",
        "P1Y",
        "P99999999999D",
        "PT1S",
        "A03",
        "MWH",
        "GWH",
        "1/0",
        "%",
        "DE-LU",
        "\\ud800",
    ];

    private static readonly Dictionary<string, Func<byte[]>> Files = Documents
        .Samples.Select(sample => (sample.Key, sample.Value.Text))
        .Concat(Documents.Rates.Select((text, index) => ($"rates {index}", text)))
        .Append(
            (
                "transmissionlines",
                """[{"HourUTC":"2024-06-14T22:00:00","PriceArea":"DK1","ConnectedArea":"DE","ScheduledExchangeDayAhead":1.5,"ScheduledExchangeIntraday":2,"PhysicalExchangeSettlement":3,"HomePriceEUR":4}]"""
            )
        )
        .Select(file => (file.Item1, (Func<byte[]>)(() => Encoding.UTF8.GetBytes(file.Item2))))
        .Concat(Templates.Names.Select(table => (table, (Func<byte[]>)(() => Template(table)))))
        .Append(("workbook", WorkbookTests.Book))
        .Append(("open workbook", () => File.ReadAllBytes(Checkout.PathOf("tests/files/layouts/x-ods.ods"))))
        .Append(
            ("wide table", () =>
                Encoding.UTF8.GetBytes(
                    "Preise in ct/kWh, Zeiten in UTC\n;;;FR;\nProdukt;Datum;Viertelstunde;POS;NEG\nrr;02.06.25;1;5,5-;(3)\nSumme;;;1;2"
                )
            )
        )
        .Append(
            ("start only", () =>
                Encoding.UTF8.GetBytes(
                    "product,border,time,Flow [kWh]\nrr,FR-ES,2025-06-02 10:00,5\nrr,FR-ES,2025-06-02 10:15,6"
                )
            )
        )
        .Append(("zip", () => Documents.Zip(Documents.Samples["A44"].Text, Documents.Samples["old flows"].Text)))
        .ToDictionary();

    public static TheoryData<string> Names => [.. Files.Keys];

    [Theory(Timeout = 3_600_000), MemberData(nameof(Names))]
    public async Task A_damaged_file_is_read_or_refused(string name)
    {
        var (original, cancellation) = (Files[name](), TestContext.Current.CancellationToken);
        AssertIsRead(original);
        var rounds = int.Parse(Environment.GetEnvironmentVariable("LEDGER_FUZZ_ROUNDS") ?? "40");
        var refusals = 0;
        for (var seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            var bytes =
                name.EndsWith("workbook", StringComparison.Ordinal) && seed % 4 > 0
                    ? DamagedInside(original, random)
                    : Damaged(original, random);
            var ledger = new MemoryLedger();
            var before = ledger.Facts.Count;
            var failure = await Task.Run(
                () =>
                    Record.Exception(() =>
                        ledger
                            .Import([InputFile.Of("file", bytes)])
                            .Days.Take(2)
                            .Select(day => ledger.Settle(day))
                            .ToList()
                    ),
                cancellation
            );

            Assert.True(
                failure is null or RefusedException,
                $"Seed {seed}: {failure}\n{Encoding.UTF8.GetString(bytes)}"
            );
            Assert.True(failure is null || (ledger.Blocks.Count, ledger.Facts.Count) == (0, before));
            if (failure is RefusedException)
                refusals++;
        }

        Assert.True(refusals > 0, "No damage was noticed.");
    }

    /// <summary>A refusal of a damaged file says something only if the file is read without the damage.</summary>
    private static void AssertIsRead(byte[] original)
    {
        var ledger = new MemoryLedger();
        var before = ledger.Facts.Count;
        ledger.Import([InputFile.Of("file", original)]);
        Assert.True(ledger.Blocks.Count > 0 || ledger.Facts.Count > before, "The undamaged file gave no value.");
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        for (var count = random.Next(1, 4); count > 0 && bytes.Length > 0; count--)
        {
            var start = random.Next(bytes.Length);
            var end = Math.Min(start + random.Next(12), bytes.Length);
            // Often a whole value, so that the damage gets past the syntax.
            if (random.Next(2) == 0)
                (start, end) = (
                    bytes.AsSpan(0, start).LastIndexOfAny(Marks) + 1,
                    start + Math.Max(bytes.AsSpan(start).IndexOfAny(Marks), 0)
                );
            bytes = random.Next(8) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..end], .. bytes[start..]],
                2 => [.. bytes[..start], (byte)random.Next(256), .. bytes[(start + 1)..]],
                _ =>
                [
                    .. bytes[..start],
                    .. Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]),
                    .. bytes[end..],
                ],
            };
        }
        return bytes;
    }

    private static byte[] DamagedInside(byte[] workbook, Random random)
    {
        using var bytes = new MemoryStream();
        bytes.Write(workbook);
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.Entries[random.Next(zip.Entries.Count)].Open();
            var content = new byte[part.Length];
            part.ReadExactly(content);
            part.SetLength(0);
            part.Write(Damaged(content, random));
        }
        return bytes.ToArray();
    }

    private static byte[] Template(string table)
    {
        using var bytes = new MemoryStream();
        ReportWriter.WriteAsync(Templates.Of(table), [], OutputFormat.Csv, bytes).GetAwaiter().GetResult();
        return bytes.ToArray();
    }
}
