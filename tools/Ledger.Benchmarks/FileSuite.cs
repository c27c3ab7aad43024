namespace Ledger.Benchmarks;

/// <summary>One file of 100 MB and one of 1 GB, as CSV and as XML: the memory of their import should be alike.</summary>
internal static class FileSuite
{
    public static async Task RunAsync(Bench bench)
    {
        var start = new LocalDate(2000, 1, 1);
        foreach (
            var (format, head, lines) in new (string, string, Func<MarketDay, IEnumerable<string>>)[]
            {
                ("csv", "product,area,start,end,price", Csv),
                ("xml", XmlHead, Xml),
            }
        )
        {
            foreach (var megabytes in (int[])[100, 1_000])
            {
                var path = bench.PathOf($"synthetic.{format}");
                await using (var file = File.CreateText(path))
                {
                    await file.WriteLineAsync(head.Replace("SIZE", $"{megabytes}"));
                    for (; file.BaseStream.Position < megabytes * 1_000_000L; start = start.PlusDays(1))
                        await file.WriteLineAsync(string.Join('\n', lines(new(start))));
                    await file.WriteAsync(format == "xml" ? "</Balancing_MarketDocument>" : "");
                }

                (await bench.RunAsync("import", path)).Show($"import {megabytes} MB of {format}");
            }
        }
    }

    private const string XmlHead =
        """<Balancing_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-6:balancingdocument:4:4"><mRID>SYNTHETIC-SIZE</mRID><revisionNumber>1</revisionNumber><type>A84</type><process.processType>A67</process.processType><area_Domain.mRID codingScheme="A01">10YFR-RTE------C</area_Domain.mRID>""";

    private static IEnumerable<(int Position, Interval Time, decimal Price)> Cycles(MarketDay day) =>
        new Random(day.Date.DayOfYear) is var random
            ? day.Periods(4).Select((cycle, index) => (index + 1, day.At(cycle), random.Next(30_000) / 100m))
            : [];

    private static IEnumerable<string> Csv(MarketDay day) =>
        Cycles(day).Select(cycle => $"afrr,FR,{cycle.Time.Start.Iso()},{cycle.Time.End.Iso()},{cycle.Price}");

    private static IEnumerable<string> Xml(MarketDay day) =>
        [
            $"<TimeSeries><mRID>{day}</mRID><businessType>A96</businessType><flowDirection.direction>A01</flowDirection.direction><currency_Unit.name>EUR</currency_Unit.name><curveType>A01</curveType>",
            $"<Period><timeInterval><start>{day.At(0).Iso()}</start><end>{day.At(day.Seconds).Iso()}</end></timeInterval><resolution>PT4S</resolution>",
            .. Cycles(day)
                .Select(cycle =>
                    $"<Point><position>{cycle.Position}</position><activation_Price.amount>{cycle.Price}</activation_Price.amount></Point>"
                ),
            "</Period></TimeSeries>",
        ];
}
