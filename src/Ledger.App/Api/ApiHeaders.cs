using Ledger.App.Wording;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;

namespace Ledger.App.Api;

/// <summary>What an answer says beside its body.</summary>
public static class ApiHeaders
{
    public const string Position = "Ledger-Position";
    public const string Notice = "Ledger-Notice";
    public const string Difference = "Ledger-Difference";
    public const string Gaps = "Ledger-Gaps";
    public const string Key = "Idempotency-Key";
    public const string Replayed = "Idempotent-Replayed";

    private const int MostNotices = 20;

    public static void Describe(Answer answer, HttpResponse response)
    {
        response.Headers[Position] = $"{answer.AsOf.Position}";
        // Where not all notices fit, the warnings must, and the accounts of how files were read need not.
        IEnumerable<Message> notices =
            answer.Notices.Count <= MostNotices
                ? answer.Notices
                : answer.Notices.OrderBy(notice =>
                    notice switch
                    {
                        Warning => 0,
                        FilesAsRead => 2,
                        FirstRowAsRead => 3,
                        _ => 1,
                    }
                );
        response.Headers[Notice] = Reader.Service.Word(notices.AtMost(MostNotices)).Select(Escaped).ToArray();
        if (answer.IsWaiting)
            response.StatusCode = StatusCodes.Status202Accepted;
        if (answer.HasGaps)
            response.Headers[Gaps] = "true";
        if (answer.HasDifference)
            response.Headers[Difference] = "true";
    }

    /// <summary>Percent-encodes what a header cannot hold.</summary>
    private static string Escaped(string notice) =>
        string.Concat(
            notice
                .EnumerateRunes()
                .Take(300)
                .Select(rune =>
                    rune.Value is >= ' ' and <= '~' and not '%'
                        ? rune.ToString()
                        : Uri.EscapeDataString(rune.ToString())
                )
        );
}
