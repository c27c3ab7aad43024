using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules;

/// <summary>
/// The inputs that amounts can rest on under one version of the rules. All others serve checks and allocations, and a
/// change in them makes no run stale.
/// </summary>
/// <param name="Tables">These are timed tables.</param>
/// <param name="DescriptiveColumns">These columns only describe a row, so the digest leaves them out.</param>
public sealed record SettledInputs(
    IReadOnlyList<SeriesKind> Kinds,
    IReadOnlyList<string> Tables,
    IReadOnlyList<string> DescriptiveColumns
)
{
    /// <summary>Tells whether the day has anything to settle. A capacity adjustment alone moves no money.</summary>
    public bool AreIn(DayInputs inputs) =>
        inputs.Keys(key => Kinds.Contains(key.Kind)).Any()
        || Tables.Any(table => table != FactTables.CapacityAdjustments && inputs.Rows(table).Any())
        || inputs.Reference.CostDays().Contains(inputs.Day.Date);

    /// <summary>
    /// Hashes the day's own values, whichever imports brought them. docs/storage.md defines the bytes.
    /// </summary>
    public Digest DigestOf(DayInputs inputs)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var key in inputs.Keys(key => Kinds.Contains(key.Kind)))
        {
            var series = inputs[key];
            Line($"series {key.Canonical} {series.Count}");
            hash.AppendData(MemoryMarshal.AsBytes(series.Steps));
            for (var index = 0; !series.IsPlain && index < series.Count; index++)
            {
                if (series[index].Detail is { } detail)
                    Line($"{index} {detail.Denominator} {detail.Received} {detail.Label}");
            }
        }
        foreach (var table in Tables.Where(table => inputs.Rows(table).Any()).Order(StringComparer.Ordinal))
            Line($"{table} {Cells.Canonical(inputs.Rows(table).Select(row => row.Without(DescriptiveColumns)))}");
        return Digest.FromHash(hash.GetHashAndReset());

        void Line(string text) => hash.AppendData(Encoding.UTF8.GetBytes(text + "\n"));
    }
}
