using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Ledger.TestKit;

/// <summary>Small synthetic files with the traits of published ones.</summary>
public static class Documents
{
    public const string At = "10YAT-APG------L";
    public const string Cz = "10YCZ-CEPS-----N";
    public const string Netting = "10Y1001C--00119X";
    public const string Euros = "currency_Unit.name=EUR price_Measure_Unit.name=MWH";
    public const string DayAhead = $"in_Domain.mRID={At} {Euros}";
    public const string Flow = $"out_Domain.mRID={At} in_Domain.mRID={Cz} quantity_Measure_Unit.name=MAW";

    /// <summary>One file of each published layout, and the first step that it gives.</summary>
    public static IReadOnlyDictionary<string, (string Text, string First)> Samples { get; } =
        new Dictionary<string, (string, string)>
        {
            ["A44"] = (
                Xml("Publication", "type=A44", Series(DayAhead, Hour("price.amount", "1=50"))),
                "day-ahead price AT 10:00..10:15 50 EUR/MWh"
            ),
            ["A84"] = (
                Xml(
                    "Balancing",
                    $"type=A84 process.processType=A60 area_Domain.mRID={At}",
                    Series($"flowDirection.direction=A02 {Euros}", Hour("activation_Price.amount", "1=-7"))
                ),
                "mfrr-sa down price AT 10:00..10:15 -7 EUR/MWh"
            ),
            ["A85"] = (
                Xml(
                    "Balancing",
                    $"type=A85 controlArea_Domain.mRID={At}",
                    Series(Euros, Hour("imbalance_Price.amount", "2=45.93"))
                ),
                "imbalance price AT 10:15..10:30 45.93 EUR/MWh"
            ),
            ["A11"] = (
                Xml("Publication", "type=A11", Series(Flow, Hour("quantity", "1=12"))),
                "metered flow AT→CZ 10:00..10:15 12 MW"
            ),
            ["A30"] = (
                Xml(
                    "Balancing",
                    "type=A30 process.processType=A60",
                    Series(Exchange(At, Cz), Hour("quantity", "1=2.5"))
                ),
                "mfrr-sa flow AT→CZ 10:00..10:15 10 MW"
            ),
            ["B17"] = (
                Xml(
                    "Balancing",
                    "type=B17 process.processType=A63",
                    Series(Exchange(At, Netting), Hour("quantity", "1=2.5"))
                ),
                "netted export AT 10:00..10:15 10 MW"
            ),
            ["A38"] = (
                Xml(
                    "Balancing",
                    "type=A38 process.processType=A51",
                    Series($"businessType=C19 {Exchange(At, Cz).Replace("MWH", "MAW")}", Hour("quantity", "1=39"))
                ),
                "afrr up allocated capacity AT→CZ 10:00..10:15 39 MW"
            ),
            ["A37"] = (
                Xml(
                    "ReserveBid",
                    "type=A37 process.processType=A47",
                    Series(
                        $"mRID=N1 businessType=B75 flowDirection.direction=A02 {Exchange(Netting, Cz).Replace("MWH", "MAW")}",
                        Hour("quantity.quantity", "1=50")
                    )
                ),
                "mfrr-sa demand CZ 10:00..10:15 -50 MW"
            ),
            ["schedule"] = (
                Xml(
                    "Schedule",
                    "type=A04",
                    Series(Flow, Hour("quantity", "1=10")),
                    Series(Flow, Period("10:00", "11:00", "PT60M", "quantity", "1=5"))
                ),
                "scheduled flow AT→CZ 10:00..10:15 15 MW"
            ),
            ["account"] = (
                Xml(
                    "EnergyAccount",
                    $"type=A47 domain.mRID={At}",
                    Series(
                        $"businessType=A66 area_Domain.mRID={Cz} measurement_Unit.name=KWH",
                        Hour("in_Quantity.quantity", "1=500")
                    )
                ),
                "metered flow AT→CZ 10:00..10:15 2 MW"
            ),
            ["new prices"] = (
                "MTU (EET/EEST),Area,Sequence,Day-ahead Price (EUR/MWh)\n02/06/2025 13:00:00 - 02/06/2025 13:15:00,BZN|FI,Sequence Sequence 1,5\n02/06/2025 13:00:00 - 02/06/2025 13:15:00,BZN|FI,Sequence Sequence 2,6",
                "day-ahead price FI 10:00..10:15 5 EUR/MWh"
            ),
            ["new flows"] = (
                "MTU (UTC),Out Area,In Area,Physical Flow (MW)\n02/06/2025 10:00:00 - 02/06/2025 10:15:00,BZN|DK2,BZN|DE-LU,7",
                "metered flow DK2→DE-50HERTZ 10:00..10:15 7 MW"
            ),
            ["old prices"] = (
                "MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|PL\n02.06.2025 12:00 - 02.06.2025 13:00,400,PLN,",
                "day-ahead price PL 10:00..11:00 400 PLN/MWh"
            ),
            ["old imbalance"] = (
                "Imbalance settlement period (CET/CEST),+ Imbalance Price [EUR/MWh] - IPA|DK2,- Imbalance Price [EUR/MWh] - IPA|DK2,Status,Status\n02.06.2025 12:00 - 02.06.2025 12:15,2.00,N/A,Final,n/e",
                "imbalance down price DK2 10:00..10:15 2 EUR/MWh"
            ),
            ["old flows"] = (
                "Time (CET/CEST),United Kingdom (UK) > France (FR) [MW]\n30.03.2025 02:00 - 30.03.2025 03:00,\n02.06.2025 12:00 - 02.06.2025 13:00,620",
                "metered flow GB→FR 10:00..11:00 620 MW"
            ),
            ["bulk flows"] = (
                $"DateTime(UTC)\tResolutionCode\tOutAreaCode\tOutAreaTypeCode\tInAreaCode\tFlow[MW]\n2025-06-02 10:00:00\tPT60M\t{At}\tCTY\t{Cz}\t8\n2025-06-02 10:00:00\tPT60M\t{At}\tBZN/CTA\t{Cz}\t9\n2025-06-02 10:00:00\tPT60M\t{At}\tCTY\t10Y1001A1001A83F\t1",
                "metered flow AT→CZ 10:00..11:00 9 MW"
            ),
            ["bulk schedules"] = (
                $"DateTime(UTC)\tResolutionCode\tOutAreaCode\tInAreaCode\tDayAheadCapacity[MW]\tTotalCapacity[MW]\n2025-06-02 10:00:00\tPT15M\t{At}\t{Cz}\t8\t11",
                "scheduled flow AT→CZ 10:00..10:15 11 MW"
            ),
            ["bulk prices"] = (
                $"DateTime(UTC)\tResolutionCode\tAreaCode\tContractType\tSequence\tPrice[Currency/MWh]\tCurrency\n2025-06-02 10:00:00\tPT15M\t{At}\tDay-ahead\t1\t3\tEUR\n2025-06-02 10:00:00\tPT15M\t{At}\tDay-ahead\t2\t4\tEUR\n2025-06-02 10:00:00\tPT15M\t{At}\tIntraday\t \t5\tEUR",
                "day-ahead price AT 10:00..10:15 3 EUR/MWh"
            ),
            ["bulk imbalance"] = (
                $"DateTime(UTC)\tResolutionCode\tAreaCode\tPositiveImbalancePrice[Currency/MWh]\tNegativeImbalancePrice[Currency/MWh]\tCurrency\tStatus\n2025-06-02 10:00:00\tPT15M\t{Cz}\t\t900\tCZK\tFinal",
                "imbalance up price CZ 10:00..10:15 900 CZK/MWh"
            ),
            ["picasso"] = (
                "Zeit (ISO 8601);APG_POS;APG_NEG;XYZ_POS\n2025-06-02T10:00:00.000Z;N/A;12.345;1",
                "afrr down price AT 10:00..10:00:04 12.345 EUR/MWh"
            ),
            ["energinet"] = (
                "HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR\n2025-06-02 10:00;2025-06-02 12:00;SYSTEM;1,000000;1,000000\n2025-06-02 10:00;2025-06-02 12:00;DE;600,000000;80,430000",
                "day-ahead price DE-LU 10:00..11:00 80.43 EUR/MWh"
            ),
            ["nord pool"] = (
                "Delivery Start (CET);Delivery End (CET);NO2 Price (NOK)\n02.06.2025 12:00:00;02.06.2025 12:15:00;612.5",
                "day-ahead price NO2 10:00..10:15 612.5 NOK/MWh"
            ),
            ["elspot"] = (
                "Elspot Prices in SEK/MWh\n;Hours;SYS;Oslo\n02-06-2025;12\u00A0-\u00A013;1,5;300,25",
                "day-ahead price NO1 10:00..11:00 300.25 SEK/MWh"
            ),
            ["esett"] = (
                "Date/Time CET/CEST;Date/Time UTC;MBA;Imbalance Sales Price [EUR/MWh];Imbalance Purchase Price [EUR/MWh]\n02.06.2025/12:00;02.06.2025/10:00;FI;21,5;20\n02.06.2025/12:15;02.06.2025/10:15;FI;9;9",
                "imbalance down price FI 10:00..10:15 20 EUR/MWh"
            ),
            ["esett json"] = (
                """[{"timestampUTC":"2025-06-02T09:45:00Z","mba":"DK1","upRegPrice":0.0,"downRegPrice":0.0,"mainDirRegPowerPerMBA":0.0,"imblSpotDifferencePrice":-70},{"timestampUTC":"2025-06-02T10:00:00Z","mba":"DK1","upRegPrice":76.5,"downRegPrice":21,"mainDirRegPowerPerMBA":-1.0,"imblSpotDifferencePrice":-5}]""",
                "regulating down price DK1 10:00..10:15 21 EUR/MWh"
            ),
            ["elia flows"] = (
                """{"results":[{"datetime":"2025-06-02T10:00:00+00:00","resolutioncode":"PT15M","controlarea":"Germany","physicalflowatborder":-300.5}]}""",
                "metered flow BE→DE-AMPRION 10:00..10:15 -300.5 MW"
            ),
            ["rebap"] = (
                "Datum;Zeitzone;von;bis;Einheit;reBAP unterdeckt;reBAP überdeckt\n02.06.2025;CEST;12:00;12:15;€/MWh;1.088,10;N.A.",
                "imbalance up price DE-LU 10:00..10:15 1088.1 EUR/MWh"
            ),
            ["energinet json"] = (
                """{"records":[{"TimeUTC":"2025-06-02T10:00:00","PriceArea":"DK1","DayAheadPriceEUR":1.234}]}""",
                "day-ahead price DK1 10:00..10:15 1.234 EUR/MWh"
            ),
        };

    public static string[] Rates { get; } =
    [
        "Date,USD,PLN,\n2025-06-02,1.1,4.25,\n2025-05-30,1.1,N/A,\n1999-01-04,1.1,4.07,",
        "Date, USD, PLN, \n02 June 2025, 1.1, 4.25, ",
        "KEY,FREQ,CURRENCY,CURRENCY_DENOM,TIME_PERIOD,OBS_VALUE\nEXR.D.PLN,D,PLN,EUR,2025-06-02,4.25",
        "<gesmes:Envelope xmlns:gesmes='urn:x'><gesmes:subject>Rates</gesmes:subject><Cube><Cube time='2025-06-02'><Cube currency='USD' rate='1.1'/><Cube currency='PLN' rate='4.25'/></Cube></Cube></gesmes:Envelope>",
    ];

    /// <param name="head">Elements as <c>name=value</c>, parted by spaces.</param>
    public static string Xml(string root, string head, params string[] series) =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{root}_MarketDocument xmlns=\"urn:iec62325.351:any:9:9\">{Elements(head)}\n{string.Concat(series)}</{root}_MarketDocument>";

    public static string Series(string fields, params string[] periods) =>
        $"<TimeSeries>{Elements(fields)}\n{string.Concat(periods)}</TimeSeries>";

    /// <param name="start">A time of 2025-06-02 in UTC, or a whole instant.</param>
    /// <param name="points"><c>position=value</c>, parted by spaces.</param>
    public static string Period(string start, string end, string resolution, string element, string points) =>
        $"<Period><timeInterval><start>{Instant(start)}</start><end>{Instant(end)}</end></timeInterval><resolution>{resolution}</resolution>\n"
        + string.Concat(
            points
                .Split(' ')
                .Select(point => point.Split('='))
                .Select(point =>
                    $"<Point><position>{point[0]}</position>{(point[1] == "" ? "" : Elements($"{element}={point[1]}"))}</Point>\n"
                )
        )
        + "</Period>";

    public static string Hour(string element, string points) => Period("10:00", "11:00", "PT15M", element, points);

    public static string Exchange(string from, string to) =>
        $"connecting_Domain.mRID={from} acquiring_Domain.mRID={to} quantity_Measurement_Unit.name=MWH";

    /// <summary>Steps without their date, and without whole minutes' seconds.</summary>
    public static List<string> Brief(this MemoryLedger ledger) =>
        ledger.Steps().ConvertAll(step => Regex.Replace(step.Replace("2025-06-02T", ""), @"(:00)?(?<=[0-9])Z", ""));

    public static byte[] Zip(params string[] members)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (index, text) in members.Index())
            {
                using var member = zip.CreateEntry($"{index}.xml").Open();
                member.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return bytes.ToArray();
    }

    private static string Instant(string time) => time.Contains('T') ? time : $"2025-06-02T{time}Z";

    private static string Elements(string pairs) =>
        string.Concat(
            pairs
                .Split(' ')
                .Select(pair => pair.Split('='))
                .Select(pair =>
                    $"<{pair[0]}>{(pair[0] == "docStatus" ? $"<value>{pair[1]}</value>" : pair[1])}</{pair[0]}>"
                )
        );
}
