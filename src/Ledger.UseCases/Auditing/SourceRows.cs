using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Files;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>Some lines of a kept file, as it was imported.</summary>
public static class SourceRows
{
    private const int LongestLine = 400;

    /// <summary>The first line, and those around <paramref name="row"/>.</summary>
    /// <returns>None where a row is not a line: in a workbook or in JSON.</returns>
    public static async Task<List<(int Number, string Text)>> AroundAsync(
        SourceFile file,
        string? member,
        int row,
        LedgerSession session
    )
    {
        using var spill = new Spill();
        var input = await KeptCopies.OpenAsync(file, spill, session);
        if (
            new Archives(spill)
                .Unpack(new(input, new(new KeptFile(file, [])), null, input.Open))
                .Find(found => found.Member == member)
                is not { } document
            || document.FirstBytes(2) is [(byte)'P', (byte)'K'] or [0xD0, 0xCF] or [(byte)'{' or (byte)'[', ..]
        )
            return [];

        using var text = TextDecoding.Open(document, TextDecoding.Detect(document));
        List<(int, string)> lines = [];
        for (var number = 1; number - 5 <= row && await text.ReadLineAsync(session.Cancellation) is { } line; number++)
        {
            if (number == 1 || number + 5 >= row)
                lines.Add((number, line.Length > LongestLine ? $"{line[..LongestLine]}…" : line));
        }
        return lines;
    }
}
