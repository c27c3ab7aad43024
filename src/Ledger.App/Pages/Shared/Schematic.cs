namespace Ledger.App.Pages.Shared;

/// <summary>Where an area stands on the map, and the short name that it has there.</summary>
public sealed record Place(string Area, int X, int Y, string Name)
{
    /// <summary>Zones that overlap other areas are drawn only where they have flows.</summary>
    public bool IsShownWhenIdle => Area is not ("DE-LU" or "SEM" or "LU" or ['I', 'T', '-', ..]);
}

/// <summary>Our own schematic of Europe's areas. It keeps neighbours near each other, and is not to scale.</summary>
public static class Schematic
{
    public const int Width = 960;
    public const int Height = 930;

    private const string Layout = """
        NO4 540 25; SE1 640 65; FI 770 115; NO3 470 95; SE2 600 135; NO5 390 160; NO1 490 175; SE3 610 215; NO2 410 230
        EE 780 195; LV 780 255; LT 770 315; SE4 610 285; DK1 430 300; DK2 520 310; NI 130 270; SEM 45 270; IE 85 330; GB 205 350
        NL 320 375; DE-TENNET 435 385 TenneT; DE-50HERTZ 540 385 50Hertz; PL 665 395; BE 270 445; DE-AMPRION 375 450 Amprion
        LU 315 505; DE-LU 485 450; DE-TRANSNETBW 425 510 Transnet; CZ 580 460; SK 680 475; UA 840 420; MD 880 505; FR 215 570
        CH 370 575; AT 540 530; HU 670 540; RO 795 570; SI 535 595; HR 620 610; BA 600 670; RS 705 630; BG 810 655; ME 620 730
        XK 705 695; MK 765 745; AL 675 785; GR 760 830; TR 900 745; CY 905 840; ES 140 720; PT 45 720; IT 340 690
        IT-NORTH 435 630 IT North; IT-CENTRE-NORTH 450 685 IT C-North; IT-CENTRE-SOUTH 480 740 IT C-South; IT-SOUTH 560 790 IT South
        IT-SARDINIA 360 780 Sardinia; IT-CALABRIA 560 845 Calabria; IT-SICILY 460 850 Sicily; MT 460 905
        """;

    public static IReadOnlyDictionary<string, Place> Places { get; } =
        Layout
            .Split([';', '\n'], StringSplitOptions.TrimEntries)
            .Select(place => place.Split(' ', 4))
            .ToDictionary(
                parts => parts[0],
                parts => new Place(
                    parts[0],
                    int.Parse(parts[1]),
                    int.Parse(parts[2]),
                    parts.ElementAtOrDefault(3) ?? parts[0]
                )
            );
}
