using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Ledger.App.Api;

/// <summary>A report over HTTP: rows in the body; the position, notices and the next page in headers.</summary>
public static class Answer
{
    public const string PositionHeader = "Ledger-Position";
    public const string NoticeHeader = "Ledger-Notice";
    public const string DifferenceHeader = "Ledger-Difference";
    public const string GapsHeader = "Ledger-Gaps";
    public const string Xml = "application/xml";
    public const int PageRows = 10_000;
    public const int MostRows = 100_000;
    private const int MostNotices = 20;

    public static IReadOnlyDictionary<OutputFormat, string> MediaTypes { get; } =
        new Dictionary<OutputFormat, string>
        {
            [OutputFormat.Json] = "application/json",
            [OutputFormat.Csv] = "text/csv",
            [OutputFormat.Xlsx] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        };

    public static Task<IResult> AnswerAsync(
        this RequestContext request,
        Func<ReportQuery, LedgerDatabase, OperationContext, Task<Report>> report
    ) => request.AnswerAsync(report(request.Query, request.Ledger, request.Context));

    public static async Task<IResult> AnswerAsync(this RequestContext request, Task<Report> report) =>
        await request.AnswerAsync(await report);

    public static async Task<IResult> AnswerAsync(this RequestContext request, Report report)
    {
        var (format, http) = (FormatOf(request), request.Http);
        if (HttpMethods.IsGet(http.Request.Method) && !report.IsSingle)
            report = await PageAsync(request, report, format);
        http.Response.Headers[PositionHeader] = $"{report.AsOf.Position}";
        http.Response.Headers[NoticeHeader] = Phrases
            .Capped(report.Notices, MostNotices)
            .Select(notice => Escaped(Problems.Worded(notice)))
            .ToArray();
        if (report.HasGaps)
            http.Response.Headers[GapsHeader] = "true";
        if (report.HasDifference)
            http.Response.Headers[DifferenceHeader] = "true";

        var dialect = CsvDialect.Of(request.Text("locale"));
        var isFile = format == OutputFormat.Xlsx || (format != OutputFormat.Json && request.Text("format") is not null);
        if (isFile)
            await request.LogDownloadAsync(report.AsOf.Position);
        return Results.Stream(
            stream => ReportWriter.WriteAsync(report, format, stream, dialect),
            MediaTypes[format] + (format == OutputFormat.Xlsx ? "" : "; charset=utf-8"),
            isFile ? FileName(request, report.AsOf.Position, format.ToString()) : null
        );
    }

    /// <summary>The route's words and the position: <c>positions-2025-06-at-1200.csv</c>.</summary>
    public static string FileName(RequestContext request, long position, string extension) =>
        $"{string.Join('-', request.Http.Request.Path.Value!.Split('/', StringSplitOptions.RemoveEmptyEntries)[1..])}-at-{position}.{extension.ToLowerInvariant()}";

    /// <summary>What <c>format</c> says, else the first that <c>Accept</c> names, else JSON.</summary>
    public static OutputFormat FormatOf(RequestContext request) =>
        request.Text("format") is { } name
            ? MediaTypes
                .Keys.Cast<OutputFormat?>()
                .FirstOrDefault(known => name.Equals($"{known}", StringComparison.OrdinalIgnoreCase))
                ?? throw new RefusedException(
                    $"'format' must be {Phrases.List(MediaTypes.Keys, "or").ToLowerInvariant()}."
                )
            : request
                .Http.Request.GetTypedHeaders()
                .Accept.OrderByDescending(type => type, MediaTypeHeaderValueComparer.QualityComparer)
                .SelectMany(
                    type =>
                        MediaTypes.Where(known =>
                            type.MediaType.Equals(known.Value, StringComparison.OrdinalIgnoreCase)
                        ),
                    (_, known) => known.Key
                )
                .FirstOrDefault(OutputFormat.Json);

    // The next page names the position, so that paging never mixes two states of the ledger.
    private static async Task<Report> PageAsync(RequestContext request, Report report, OutputFormat format)
    {
        var (offset, limit) = ((int)request.Whole("offset", 0), (int)request.Whole("limit", PageRows));
        if (limit is < 1 or > MostRows)
            throw new RefusedException($"'limit' must be between 1 and {MostRows}.");
        if (format != OutputFormat.Json && request.Text("limit") is null)
            return report with { Rows = report.Rows.Skip(offset) };

        var rows = await report.Rows.Skip(offset).Take(limit + 1).ToListAsync(request.Http.RequestAborted);
        if (rows.Count > limit)
        {
            var http = request.Http.Request;
            var query = new Dictionary<string, StringValues>(http.Query, StringComparer.OrdinalIgnoreCase)
            {
                ["offset"] = $"{offset + limit}",
            };
            if (request.Http.GetEndpoint()!.Metadata.GetRequiredMetadata<ApiAttribute>().Takes.Contains("asOf"))
                query["asOf"] = $"{report.AsOf.Position}";
            request.Http.Response.Headers.Link = $"<{http.PathBase}{http.Path}{new QueryBuilder(query)}>; rel=\"next\"";
        }
        return report with { Rows = rows.Take(limit).ToAsyncEnumerable() };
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
