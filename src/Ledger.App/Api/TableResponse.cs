using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Ledger.App.Api;

/// <summary>A report over HTTP: its rows in the body, and its position, notices and next page in headers.</summary>
/// <exception cref="RefusedException">The request asks for a format or a locale that there is not.</exception>
internal sealed class TableResponse(ApiRoute route, RequestContext request)
{
    private const int PageRows = 10_000;
    private const int MostRows = 100_000;

    private static readonly Parameter<OutputFormat?> Format = new(
        "format",
        "",
        "json, csv or xlsx, in place of Accept. The last two then come as a file, and that is logged",
        name => FormatNamed(name)
    );
    private static readonly Parameter<string?> Locale = Parameter.Text(
        "locale",
        "",
        "CSV as the spreadsheets of this locale open it, such as de-DE"
    );
    private static readonly Parameter<long> Limit = Parameter.Whole(
        "limit",
        "",
        $"Rows on a page, at most {MostRows}. Default: {PageRows} as JSON, and otherwise all",
        least: 1,
        most: MostRows
    ) with
    {
        Default = PageRows,
    };
    private static readonly Parameter<long> Offset = Parameter.Whole("offset", "", "Rows to pass over");

    private readonly OutputFormat _format = request.Given.Get(Format) ?? Accepted(request.Http.Request);
    private readonly CsvDialect _dialect = CsvDialect.Of(request.Given.Get(Locale));

    public static IReadOnlyDictionary<OutputFormat, string> MediaTypes { get; } =
        new Dictionary<OutputFormat, string>
        {
            [OutputFormat.Json] = "application/json",
            [OutputFormat.Csv] = "text/csv",
            [OutputFormat.Xlsx] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        };

    public static Parameter[] Formatting => [Format, Locale];

    public static Parameter[] Paging => [Limit, Offset];

    public async Task WriteAsync(Report report)
    {
        // An answer that reads no event holds for the position at which the request came.
        if (route.Declaration.Opening == Opening.None)
            report = report with { AsOf = new(request.Position, null) };
        if (route.Method == HttpMethods.Get && !report.IsSingle)
            report = await PageAsync(report);
        ApiHeaders.Describe(report, request.Http.Response);

        var isFile = _format == OutputFormat.Xlsx || (_format != OutputFormat.Json && request.Given.Has(Format));
        if (isFile)
            await request.LogDownloadAsync(report.AsOf.Position);
        await Results
            .Stream(
                stream =>
                    ReportWriter.WriteAsync(report, Reader.Service.Word(report.Notices), _format, stream, _dialect),
                MediaTypes[_format] + (_format == OutputFormat.Xlsx ? "" : "; charset=utf-8"),
                isFile ? FileResponse.NameOf(report, $"{_format}", request) : null
            )
            .ExecuteAsync(request.Http);
    }

    private static OutputFormat FormatNamed(string name) =>
        MediaTypes.Keys.Where(known => name.Equals($"{known}", StringComparison.OrdinalIgnoreCase)).ToList()
            is [var format]
            ? format
            : throw new RefusedException(
                new NotAChoice("format", name, [.. MediaTypes.Keys.Select(known => $"{known}".ToLowerInvariant())])
            );

    /// <summary>Gives the first format that <c>Accept</c> names, else JSON.</summary>
    private static OutputFormat Accepted(HttpRequest http) =>
        http.GetTypedHeaders()
            .Accept.OrderByDescending(type => type, MediaTypeHeaderValueComparer.QualityComparer)
            .SelectMany(
                type =>
                    MediaTypes.Where(known => type.MediaType.Equals(known.Value, StringComparison.OrdinalIgnoreCase)),
                (_, known) => known.Key
            )
            .FirstOrDefault(OutputFormat.Json);

    // The next page names the position, so that paging never mixes two states of the ledger.
    private async Task<Report> PageAsync(Report report)
    {
        var (offset, limit) = ((int)request.Given.Get(Offset), (int)request.Given.Get(Limit));
        if (_format != OutputFormat.Json && !request.Given.Has(Limit))
            return report with { Rows = report.Rows.Skip(offset) };

        var rows = await report.Rows.Skip(offset).Take(limit + 1).ToListAsync(request.Http.RequestAborted);
        if (rows.Count > limit)
        {
            var http = request.Http.Request;
            var query = new Dictionary<string, StringValues>(http.Query, StringComparer.OrdinalIgnoreCase)
            {
                [Offset.ServiceName] = $"{offset + limit}",
            };
            if (route.Declaration.Parameters.Contains(Common.AsOf))
                query[Common.AsOf.ServiceName] = $"{report.AsOf.Position}";
            request.Http.Response.Headers.Link = $"<{http.PathBase}{http.Path}{new QueryBuilder(query)}>; rel=\"next\"";
        }
        return report with { Rows = rows.Take(limit).ToAsyncEnumerable() };
    }
}
