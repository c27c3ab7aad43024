using System.Net;

namespace Ledger.Formats.Reports;

/// <summary>A page that stands alone and prints well. It has no scripts, and loads nothing.</summary>
public static class HtmlReport
{
    public const string Style = """
        @page { size: A4; margin: 18mm; }
        body { font: 10pt/1.45 system-ui, sans-serif; color: #16202a; max-width: 180mm; margin: 12mm auto; }
        h1 { font-size: 17pt; margin: 0 0 1mm; }
        h2 { font-size: 11pt; margin: 9mm 0 2mm; break-after: avoid; }
        p { margin: 0 0 2mm; color: #4a5866; }
        p.notice { color: #16202a; border-left: 3px solid #b26a00; padding-left: 3mm; }
        dl { display: grid; grid-template-columns: max-content 1fr; gap: 1mm 8mm; margin: 6mm 0; }
        dt { color: #4a5866; }
        dd { margin: 0; overflow-wrap: anywhere; }
        table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
        th, td { text-align: left; padding: 1mm 2mm; border-bottom: 1px solid #d8dee4; }
        th { border-bottom: 1px solid #16202a; }
        tr { break-inside: avoid; }
        .number { text-align: right; white-space: nowrap; }
        @media print { body { margin: 0; max-width: none; } }
        """;

    public static async Task WriteAsync(Report report, IReadOnlyList<string> notices, TextWriter output)
    {
        await output.WriteAsync(
            $"""
            <!doctype html>
            <html lang="en">
            <head><meta charset="utf-8"><title>{Text(report.Title)}</title><style>{Style}</style></head>
            <body><main>
            <h1>{Text(report.Title)}</h1>
            <p>As of {Text(report.AsOf.ToString())}</p>
            {string.Concat(notices.Select(notice => $"<p class=\"notice\">{Text(notice)}</p>"))}
            <dl>{string.Concat(
                report.Details.Where(detail => detail.Value != default).Select(detail =>
                    $"<dt>{Label(detail.Name)}</dt><dd>{Text(detail.Value.ForPeople())}</dd>"
                )
            )}</dl>

            """
        );
        if (report.Summary is { } summary)
        {
            await output.WriteAsync($"<h2>{Text(summary.Title)}</h2>\n");
            await WriteTableAsync(summary, output);
            await output.WriteAsync("<h2>In detail</h2>\n");
        }
        await WriteTableAsync(report, output);
        await output.WriteAsync("</main></body>\n</html>\n");
    }

    /// <summary>A column's name in words: <c>amount_eur</c> is "Amount (EUR)".</summary>
    public static string Label(string column) =>
        column switch
        {
            "mwh" => "MWh",
            "mw" => "MW",
            "czc_price" => "Price of capacity",
            "sha256" => "SHA-256",
            "afrr" => "aFRR",
            "rr" => "RR",
            "mfrr-sa" => "mFRR scheduled",
            "mfrr-da" => "mFRR direct",
            "in" => "Netting",
            _ => null,
        }
        ?? (char.ToUpperInvariant(column[0]) + column[1..])
            .Replace("_eur", " (EUR)")
            .Replace("_mwh", " (MWh)")
            .Replace("_mw", " (MW)")
            .Replace('_', ' ');

    private static async Task WriteTableAsync(Report report, TextWriter output)
    {
        var rows = await report.Rows.ToListAsync();
        var columns = report
            .Columns.Select(
                (name, index) =>
                    (
                        Name: name,
                        Class: rows.Exists(row => row[index].IsNumeric) ? " class=\"number\"" : "",
                        Decimals: Value.DecimalsOf(rows.Select(row => row[index]))
                    )
            )
            .ToList();
        await output.WriteAsync(
            $"<table>\n<thead><tr>{string.Concat(columns.Select(column => $"<th scope=\"col\"{column.Class}>{Label(column.Name)}</th>"))}</tr></thead>\n<tbody>\n"
        );
        foreach (var row in rows)
            await output.WriteAsync(
                $"<tr>{string.Concat(columns.Zip(row, (column, value) => $"<td{column.Class}>{Text(value.ForPeople(column.Decimals))}</td>"))}</tr>\n"
            );
        await output.WriteAsync("</tbody>\n</table>\n");
    }

    private static string Text(string text) => WebUtility.HtmlEncode(SafeText.From(text));
}
