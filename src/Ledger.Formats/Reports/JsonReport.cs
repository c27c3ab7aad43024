using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Ledger.Formats.Reports;

/// <summary>An array with an object for each row, one to a line. Numbers are written as decimals, exactly.</summary>
public static class JsonReport
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static async Task WriteAsync(Report report, TextWriter output)
    {
        report = report.Flat();
        var names = report.Columns.Select(Quoted).ToList();
        var before = report.IsSingle ? "" : "[\n  ";
        var isEmpty = true;
        await foreach (var row in report.Rows)
        {
            await output.WriteAsync(
                $"{before}{{{string.Join(", ", names.Zip(row, (name, value) => $"{name}: {Literal(value)}"))}}}"
            );
            (before, isEmpty) = (",\n  ", false);
        }
        await output.WriteAsync(
            report.IsSingle ? "\n"
            : isEmpty ? "[]\n"
            : "\n]\n"
        );
    }

    private static string Literal(Value value) =>
        value == default ? "null"
        : value.IsNumeric ? value.ToString()
        : Quoted(value.ToString());

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, Encoder)}\"";
}
