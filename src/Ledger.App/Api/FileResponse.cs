using Ledger.App.Requests;
using Ledger.Formats.Reports;

namespace Ledger.App.Api;

/// <summary>A file over HTTP. A short text is shown as it is. Anything else is a download, which is on record before its first byte leaves.</summary>
internal static class FileResponse
{
    public static async Task WriteAsync(FileAnswer file, ApiRoute route, RequestContext request)
    {
        using var resource = file.Resource;
        var write = file.Write ?? throw new ConflictException(file.Notices[^1]);
        var type = route.Declaration.FileType!;
        ApiHeaders.Describe(file, request.Http.Response);
        if (type == FileTypes.Text)
        {
            await Results.Stream(write, $"{type}; charset=utf-8").ExecuteAsync(request.Http);
            return;
        }
        await request.LogDownloadAsync(file.AsOf.Position);
        await Results
            .Stream(write, type, file.Name ?? NameOf(file, type.Split('/')[1], request))
            .ExecuteAsync(request.Http);
    }

    /// <summary>Names a download by the route's words and the position, as in <c>positions-2025-06-at-1200.csv</c>.</summary>
    public static string NameOf(Answer answer, string extension, RequestContext request) =>
        $"{string.Join('-', request.Http.Request.Path.Value!.Split('/', StringSplitOptions.RemoveEmptyEntries)[1..])}-at-{answer.AsOf.Position}.{extension.ToLowerInvariant()}";
}
