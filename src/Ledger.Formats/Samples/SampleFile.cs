using System.Text;

namespace Ledger.Formats.Samples;

/// <summary>A synthetic input table while it is written.</summary>
internal sealed class SampleFile : IDisposable
{
    private readonly StreamWriter _text;

    public SampleFile(string folder, string name, string header)
    {
        _text = new(
            Path.Combine(folder, $"{SyntheticMarket.Prefix}{name}.csv"),
            append: false,
            new UTF8Encoding(false),
            1 << 16
        )
        {
            NewLine = "\n",
        };
        _text.WriteLine(header);
    }

    public void Row(string row) => _text.WriteLine(row);

    /// <summary>A row of a series: its key cells, its times, and a number with two decimals.</summary>
    public void Row(string key, string times, long hundredths, string rest = "")
    {
        Span<char> line = stackalloc char[160];
        line.TryWrite(
            $"{key},{times},{(hundredths < 0 ? "-" : "")}{Math.Abs(hundredths) / 100}.{Math.Abs(hundredths) / 10 % 10}{Math.Abs(hundredths) % 10}{rest}\n",
            out var length
        );
        _text.Write(line[..length]);
    }

    public void Dispose() => _text.Dispose();
}
