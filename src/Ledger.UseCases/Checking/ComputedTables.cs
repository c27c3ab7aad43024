using System.Text;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Files;

namespace Ledger.UseCases.Checking;

/// <summary>A row of an input table that puts a computed value in place of the platform's, or where that gave none.</summary>
/// <param name="Header">Of its table.</param>
public sealed record Amendment(string Header, IReadOnlyList<object?> Cells, bool IsDifference);

/// <summary>Computed values, which are written as input tables.</summary>
internal sealed class ComputedTables : IDisposable
{
    private readonly OrderedDictionary<string, Spill> _tables = [];

    public void Add(IEnumerable<Amendment> amendments)
    {
        foreach (
            var chunk in amendments.Chunk(10_000).SelectMany(chunk => chunk.GroupBy(amendment => amendment.Header))
        )
        {
            if (!_tables.TryGetValue(chunk.Key, out var table))
                (_tables[chunk.Key] = table = new()).Write(Encoding.UTF8.GetBytes(chunk.Key + "\n"));
            table.Write(
                Encoding.UTF8.GetBytes(
                    string.Concat(chunk.Select(amendment => string.Join(',', amendment.Cells.Select(Spelled)) + "\n"))
                )
            );
        }
    }

    public List<InputFile> Files(string name) =>
        [
            .. _tables.Values.Select(
                (table, index) => new InputFile($"{name}-{index + 1}.csv", () => table.Open(new(0, table.Length)))
            ),
        ];

    public void Dispose()
    {
        foreach (var table in _tables.Values)
            table.Dispose();
    }

    private static string Spelled(object? cell) =>
        cell switch
        {
            Instant time => time.Iso(),
            Interval interval => $"{interval.Start.Iso()},{interval.End.Iso()}",
            decimal number => Micros.Text(number),
            _ => $"{cell}" is var text && text.AsSpan().ContainsAny(',', '"')
                ? $"\"{text.Replace("\"", "\"\"")}\""
                : text,
        };
}
