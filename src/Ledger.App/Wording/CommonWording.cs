using Ledger.Domain.Rules;

namespace Ledger.App.Wording;

/// <summary>Words the messages that any operation may give.</summary>
internal static class CommonWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<MoreOmitted>(more => $"… and {more.Count:N0} more");
        words.Add<UnknownRulesVersion>(version =>
            $"There is no version {version.Asked} of the rules. The newest that this program has is version {version.Newest}."
        );
    }
}
