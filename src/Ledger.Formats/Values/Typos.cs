namespace Ledger.Formats.Values;

/// <summary>Tells how far a word is from the one that may have been meant.</summary>
public static class Typos
{
    /// <summary>Counts how many characters must be inserted, removed, replaced, or swapped with their neighbour.</summary>
    public static int Between(string a, string b)
    {
        var (earlier, last, costs) = (new int[b.Length + 1], new int[b.Length + 1], new int[b.Length + 1]);
        for (var i = 0; i <= a.Length; i++)
        {
            (earlier, last, costs) = (last, costs, earlier);
            for (var j = 0; j <= b.Length; j++)
            {
                costs[j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(Math.Min(last[j], costs[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    costs[j] = Math.Min(costs[j], earlier[j - 2] + 1);
            }
        }
        return costs[^1];
    }

    /// <summary>
    /// Tells whether a word is so near to a name that it must be a slip: by one typo, or by two in a long name. Many real
    /// words are near to a short name, so there the length and the first letter must agree too.
    /// </summary>
    public static bool IsNearMiss(string word, string name) =>
        name.Length switch
        {
            < 4 => word.Length == name.Length && word[0] == name[0] && Between(word, name) <= 1,
            < 8 => Between(word, name) <= 1,
            _ => Between(word, name) <= 2,
        };
}
