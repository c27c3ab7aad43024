using Ledger.UseCases.Operations;

namespace Ledger.App.Wording;

/// <summary>Parts of sentences that several subjects share.</summary>
internal static class Lists
{
    public static string FirstFew<T>(IEnumerable<T> items, int most) =>
        string.Join(", ", Phrases.Capped([.. items.Select(item => $"{item}")], most));

    public static string Nothing(Act act) =>
        "Nothing was "
        + act switch
        {
            Act.Settle => "settled",
            Act.Compute => "computed",
            Act.Compare => "compared",
            Act.Issue => "issued",
            Act.Approve => "approved",
            Act.Reject => "rejected",
            Act.Close => "closed",
            _ => "recorded",
        };
}
