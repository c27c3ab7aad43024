using System.Text;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Files;

namespace Ledger.UnitTests;

/// <summary>
/// Version 1 of the rules records what it recorded in the first release, bit for bit. If this fails, the change belongs in a
/// new version.
/// </summary>
public sealed class ReleasedRulesTests
{
    [Fact]
    public void Version_1_gives_the_digests_postings_answers_gaps_and_notices_of_the_first_release() =>
        Assert.All(Release.Lines("release-1", "runs.txt"), line =>
            Assert.Equal((line[0], line[1]), (line[0], HashOfRuns(LedgerOf(line[0]))))
        );

    private static MemoryLedger LedgerOf(string name) =>
        int.TryParse(name, out var seed)
            ? MemoryLedger.Of(new RandomMarket(seed).Tables())
            : new MemoryLedger().Import(InputFile.At([Checkout.PathOf($"tests/cases/{name}/input")]));

    private static string HashOfRuns(MemoryLedger ledger)
    {
        var lines =
            from day in ledger.Days
            from ruleSet in RuleSet.All
            from line in RecordOf(ledger.Inputs(day), ruleSet)
            select line;
        return Digest.Of(Encoding.UTF8.GetBytes(string.Join('\n', lines))).Hex[..32];
    }

    private static IEnumerable<string> RecordOf(DayInputs inputs, RuleSet ruleSet)
    {
        var result = Version1.Rules.Settle(inputs, ruleSet);
        return
        [
            $"{inputs.Day} {ruleSet} {Version1.Rules.Inputs.DigestOf(inputs)} {PackedEntries.DigestOf(result.Entries)}",
            .. result.Reference.Select(answer => $"{answer.Key}={answer.Value}"),
            .. result
                .Gaps.Concat(result.Notices)
                .Select(found => $"{found.Text} {found.Range.Start.Iso()} {found.Range.End.Iso()} {found.Seconds}"),
        ];
    }
}
