namespace Ledger.Formats.Values;

/// <summary>
/// Lists what publishers call the areas of the register, and the zones that they use beside those. The lists are part
/// of the program, so they also serve a ledger whose register an earlier release made.
/// </summary>
internal static class PlatformZones
{
    /// <summary>The island of Burshtyn was the only part of Ukraine with lines to Slovakia, Hungary and Romania.</summary>
    public const string BurshtynEic = "10YUA-WEPS-----0";

    /// <summary>Each line has an area's code, and then its other names.</summary>
    private static readonly string[] OtherNames =
    [
        "AL;Albania",
        "AT;Austria;Österreich",
        "BA;Bosnia and Herzegovina;Bosnia and Herz.",
        "BE;Belgium",
        "BG;Bulgaria",
        "CH;Switzerland",
        "CY;Cyprus",
        "CZ;Czech Republic;Czechia",
        "DE-50HERTZ;DE(50HzT);50Hertz;50HZ",
        "DE-AMPRION;DE(Amprion)-LU;10Y1001C--00002H;Amprion;AMP",
        "DE-LU;DE;GER;Germany;Deutschland;Germany/Luxembourg;10Y1001A1001A83F",
        "DE-TENNET;DE(TenneT GER);DE(TenneT DE);TenneT GER;TenneT DE;TTG",
        "DE-TRANSNETBW;TransnetBW;TBW",
        "EE;Estonia",
        "ES;Spain",
        "FI;Finland",
        "FR;France",
        "GB;UK;United Kingdom;Great Britain;National Grid;10Y1001A1001A92E",
        "GR;Greece",
        "HR;Croatia",
        "HU;Hungary",
        "IE;Ireland;SEM(EirGrid)",
        "IT;Italy",
        "IT-CALABRIA;IT-CALA",
        "IT-CENTRE-NORTH;IT-CNOR",
        "IT-CENTRE-SOUTH;IT-CSUD",
        "IT-NORTH;IT-NORD",
        "IT-SARDINIA;IT-SARD",
        "IT-SICILY;IT-SICI",
        "IT-SOUTH;IT-SUD",
        "LT;Lithuania",
        "LU;Luxembourg",
        "LV;Latvia",
        "MD;Moldova",
        "ME;Montenegro",
        "MK;North Macedonia",
        "MT;Malta",
        "NI;NIE;Northern Ireland;SEM(SONI)",
        "NL;Netherlands;The Netherlands",
        "NO1;Oslo",
        "NO2;Kr.sand;Kristiansand",
        "NO3;Molde;Tr.heim;Trondheim",
        "NO4;Tromsø;Tromso;Tromsö;Tromsoe",
        "NO5;Bergen",
        "PL;Poland",
        "PT;Portugal",
        "RO;Romania",
        "RS;Serbia",
        "SEM;IE(SEM)",
        "SI;Slovenia",
        "SK;Slovakia",
        "TR;Turkey;Türkiye",
        "UA;Ukraine;UA-IPS;10Y1001C--000182",
        "XK;Kosovo",
    ];

    /// <summary>Each line has a zone's usual name, and then its EIC and other names.</summary>
    private static readonly string[] Unsettled =
    [
        // The flows of a single cable are also in those of its border.
        "GB(IFA);10Y1001C--00098F",
        "GB(IFA2);17Y0000009369493",
        "GB(ElecLink);11Y0-0000-0265-K",
        "NO2NSL;50Y0JVU59B4JWQCU",
        "UA-DobTPP;10Y1001A1001A869",
        // These zones are virtual, or exist no longer.
        "DK1A;10YDK-1-------AA",
        "DK1-NO1;46Y000000000007M",
        "NO1A;10Y1001A1001A64J",
        "NO2A;10Y1001C--001219",
        "DE-AT-LU;10Y1001A1001A63L",
        $"UA-BEI;{BurshtynEic}",
        "IT-GR;10Y1001A1001A66F",
        "IT-North-SI;10Y1001A1001A67D;IT-NORD-SI",
        "IT-North-CH;10Y1001A1001A68B;IT-NORD-CH",
        "IT-North-AT;10Y1001A1001A80L;IT-NORD-AT",
        "IT-North-FR;10Y1001A1001A81J;IT-NORD-FR",
        "IT-Brindisi;10Y1001A1001A699;IT-BRNN",
        "IT-Foggia;10Y1001A1001A72K;IT-FOGN",
        "IT-Priolo;10Y1001A1001A76C;IT-PRGP",
        "IT-Rossano;10Y1001A1001A77A;IT-ROSN",
        "IT-Malta;10Y1001A1001A877",
        "IT-SACOAC;10Y1001A1001A885",
        "IT-SACODC;10Y1001A1001A893",
        "IT-MACRZONENORTH;10Y1001A1001A84D;IT-MACRO-NORTH",
        "IT-MACRZONESOUTH;10Y1001A1001A85B;IT-MACRO-SOUTH",
        "SYSTEM;SYS",
        // Each of these is the sum of several areas of the register.
        "DK;10Y1001A1001A65H;10Y1001A1001A796;Denmark",
        "NO;10YNO-0--------C;Norway",
        "SE;10YSE-1--------K;Sweden",
        "Nordic;10Y1001A1001A91G",
        "CZ+DE+SK;10YDOM-CZ-DE-SKK",
        "CZ-DE-SK-LT-SE4;10Y1001C--00038X",
        "PL-CZ;10YDOM-1001A082L",
        "LT-SE4;10YDOM-PL-SE-LT2",
        "DE_DK1_LU;10YCB-GERMANY--8",
        "RS_MK_ME;10YCB-JIEL-----9",
        "SI_HR_BA;10YCB-SI-HR-BA-3",
        "the Polish block;10YCB-POLAND---Z",
        "CORE;10Y1001C--00059P",
        "CWE;10YDOM-REGION-1V",
        "SWE;10Y1001C--00095L",
        "ITALYNORTH;10Y1001C--00137V",
        "GRIT;10Y1001C--00138T",
        "Continental Europe;10YEU-CONT-SYNC0",
        // These places lie outside the register.
        "RU;10Y1001A1001A49F;Russia;Russian Federation",
        "RU-KGD;10Y1001A1001A50U;Kaliningrad",
        "BY;10Y1001A1001A51S;Belarus",
        "AM;10Y1001A1001B004;Armenia",
        "GE;10Y1001A1001B012;Georgia",
        "AZ;10Y1001A1001B05V;Azerbaijan",
        "IS;Iceland",
        "MA;Morocco",
    ];

    private static readonly Dictionary<string, string> Codes = ByEachName(OtherNames);
    private static readonly Dictionary<string, string> UnsettledNames = ByEachName(Unsettled);

    /// <summary>Finds the code of the area that has this other name.</summary>
    public static string? FindCode(string name) => Codes.GetValueOrDefault(KeyOf(name));

    /// <summary>Finds the usual name of a zone that publishers use, and that is no area of the settlement.</summary>
    public static string? FindUnsettled(string name) => UnsettledNames.GetValueOrDefault(KeyOf(name));

    /// <summary>Leaves out letter case and punctuation, in which publishers differ.</summary>
    public static string KeyOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static Dictionary<string, string> ByEachName(string[] lines) =>
        lines
            .Select(line => line.Split(';'))
            .SelectMany(names => names, (names, name) => KeyValuePair.Create(KeyOf(name), names[0]))
            .ToDictionary();
}
