using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Days;

/// <summary>What a gap or notice of the rules means for the answer in which it is reported.</summary>
public enum FindingRole
{
    /// <summary>It is a detail of a refusal, or a remark on an imported file.</summary>
    Plain,
    Notice,
    Gap,
    GapLeftOutProvisionally,
    GapLeftOutOfAmounts,
    GapAtEarlierMoment,
}

/// <summary>Turns the gaps and notices of the rules into messages. Their own texts are recorded with each run, and so belong to the version of the rules.</summary>
public static class FindingMessages
{
    public const int MostGaps = 40;
    private const int MostNotices = 8;
    private const string WithheldGap = "a gap, which the ledger's operator can name, lies within";

    /// <summary>Gives one message for each text, in order of time.</summary>
    public static List<Message> As(this IEnumerable<Finding> findings, FindingRole role, int most = int.MaxValue) =>
        Finding
            .Grouped(findings)
            .GroupBy(finding => finding.Text)
            .OrderBy(same => same.First().Range.Start)
            .Select(same => new RulesFound(role, [.. same]))
            .AtMost(most);

    /// <summary>
    /// Gives gaps as a user may read them. A gap's text can quote the inputs of any party, so a user of one party
    /// learns only which days have one.
    /// </summary>
    public static IReadOnlyList<Finding> ToldTo(this IEnumerable<Finding> gaps, LedgerSession session) =>
        session.OwnParty is null
            ? [.. gaps]
            :
            [
                .. from date in gaps.SelectMany(gap => DayRange.Of(gap.Range).Days).Distinct()
                let day = new MarketDay(date)
                select new Finding(WithheldGap, day.At(day.Whole), day.Whole.End),
            ];

    public static List<Message> OfSettlement(IEnumerable<Finding> gaps, IEnumerable<Finding> notices) =>
        [.. notices.As(FindingRole.Notice, MostNotices), .. gaps.As(FindingRole.GapLeftOutProvisionally, MostGaps)];

    /// <exception cref="GapsException">There is a gap.</exception>
    public static void RefuseOnGaps(Act act, IReadOnlyList<Finding> gaps, DayRange period)
    {
        if (gaps.Count > 0)
            throw new GapsException(new DataHasGaps(act, period), gaps.As(FindingRole.Plain, MostGaps));
    }
}

/// <summary>The findings all have the same text.</summary>
public sealed record RulesFound(FindingRole Role, IReadOnlyList<Finding> Findings) : Message;

public sealed record DataHasGaps(Act Act, DayRange Period) : Message;
