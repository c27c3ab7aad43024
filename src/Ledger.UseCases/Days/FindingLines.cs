namespace Ledger.UseCases.Days;

/// <summary>Gaps and notices as a command reports them.</summary>
internal static class FindingLines
{
    private const int MostGaps = 40;
    private const int MostNotices = 8;

    public static IEnumerable<string> Of(IEnumerable<Finding> gaps, IEnumerable<Finding> notices) =>
        [
            .. Phrases.Capped(Finding.Lines(notices), MostNotices).Select(line => $"Notice: {line}"),
            .. Phrases.Capped(Finding.Lines(gaps), MostGaps).Select(line => $"Gap, left out provisionally: {line}"),
        ];

    public static void RefuseOnGaps(string consequence, IReadOnlyList<Finding> gaps, DayRange period)
    {
        if (gaps.Count > 0)
            throw new GapsException(
                $"{consequence}, because the data has gaps. Import what is missing, or leave those entries out with --provisional. `tso-ledger gaps {period}` lists them all.",
                Phrases.Capped(Finding.Lines(gaps), MostGaps)
            );
    }
}
