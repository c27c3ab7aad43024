namespace Ledger.Formats.Samples;

/// <summary>The 30 areas and 50 borders of the synthetic market. The names are real; every figure is invented.</summary>
public static class SampleGrid
{
    /// <summary>Regions that mostly share a balancing price, with a usual day-ahead price in EUR/MWh.</summary>
    private static readonly (int Price, string Areas)[] Regions =
    [
        (88, "AT BE CH CZ DE-50HERTZ DE-AMPRION DE-TENNET DE-TRANSNETBW DK1 NL"),
        (62, "FR"),
        (55, "ES PT"),
        (112, "IT"),
        (101, "BG GR HR HU PL RO SI SK"),
        (44, "DK2 FI NO2 SE3 SE4"),
        (79, "EE LT LV"),
    ];

    private const string BorderList = """
        AT/CH AT/CZ AT/DE-TENNET AT/HU AT/IT AT/SI BE/DE-AMPRION BE/FR BE/NL BG/GR
        BG/RO CH/DE-TRANSNETBW CH/FR CH/IT CZ/DE-50HERTZ CZ/DE-TENNET CZ/PL CZ/SK DE-50HERTZ/DE-TENNET DE-50HERTZ/DK2
        DE-50HERTZ/PL DE-AMPRION/DE-TENNET DE-AMPRION/DE-TRANSNETBW DE-AMPRION/FR DE-AMPRION/NL DE-TENNET/DE-TRANSNETBW DE-TENNET/DK1 DE-TENNET/SE4 DK1/DK2 DK1/NO2
        DK1/SE3 DK2/SE4 EE/FI EE/LV ES/FR ES/PT FI/SE3 FR/IT GR/IT HR/HU
        HR/SI HU/RO HU/SK IT/SI LT/LV LT/PL LT/SE4 NL/NO2 PL/SE4 SE3/SE4
        """;

    public static IReadOnlyList<(string Code, int Region, int UsualPrice)> Areas { get; } =
    [.. Regions.SelectMany((region, index) => region.Areas.Split(' ').Select(code => (code, index, region.Price)))];

    public static IReadOnlyList<(int A, int B)> Borders { get; } =
    [.. BorderList.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Border)];

    /// <summary>The links of the annexes that are in force.</summary>
    public static IReadOnlyList<(int A, int B)> Links { get; } =
    [.. "NL/NO2 DK1/NO2 DK1/SE3 DK1/DK2 DE-50HERTZ/DK2 PL/SE4 LT/SE4 EE/FI".Split(' ').Select(Border)];

    public static IReadOnlyList<int> RrAreas { get; } = [.. "CH ES FR IT PT".Split(' ').Select(Index)];

    /// <summary>The members of an optimisation region for aFRR.</summary>
    public static IReadOnlyList<int> German { get; } =
    [.. "DE-50HERTZ DE-AMPRION DE-TENNET DE-TRANSNETBW".Split(' ').Select(Index)];

    /// <summary>A cable with losses, and with an owner that is not a TSO.</summary>
    public static (int A, int B) LossyCable { get; } = Border("DE-TENNET/SE4");

    /// <summary>The border on which a TSO forces a counterflow each morning.</summary>
    public static (int A, int B) Adjusted { get; } = Border("ES/FR");

    public static int Index(string code) => Areas.Index().Single(area => area.Item.Code == code).Index;

    public static string Code(int area) => Areas[area].Code;

    public static string Codes((int A, int B) border) => $"{Code(border.A)},{Code(border.B)}";

    private static (int A, int B) Border(string text) => (Index(text.Split('/')[0]), Index(text.Split('/')[1]));
}
