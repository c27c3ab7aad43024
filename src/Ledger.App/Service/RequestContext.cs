using System.Globalization;
using Ledger.App.Workers;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;
using Ledger.Store;
using Ledger.Store.Log;
using Ledger.UseCases.Explaining;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Wolverine.Runtime;

namespace Ledger.App.Service;

/// <summary>One request, to a page or the API: who asks, about what, and the ledger that they act on.</summary>
public sealed class RequestContext(
    IHttpContextAccessor accessor,
    LedgerDatabase ledger,
    ServiceSettings settings,
    IWolverineRuntime runtime
) : IDisposable
{
    private readonly Lazy<Spill> _files = new();
    private InputFile? _body;

    public HttpContext Http { get; } = accessor.HttpContext!;

    public ServiceSettings Settings => settings;

    public User User => Caller.User;

    /// <summary>From the sign-in alone, and never from what the request says.</summary>
    public Actor Actor => new(User.Name, Caller.Authentication);

    /// <summary>Where the log ended when the request came.</summary>
    public long Position => Caller.Position;

    public OperationContext Context => new(Cancellation: Http.RequestAborted);

    public List<ICommitObserver> Observers { get; } = [];

    public LedgerDatabase Ledger =>
        ledger.Observed(
            settings.QueuesReruns ? [.. Observers, new RerunOutbox(runtime, ledger, Actor)] : [.. Observers]
        );

    public Backlog Backlog => Http.RequestServices.GetRequiredService<Backlog>();

    /// <summary>The party asked about. For a user of one party it is always that one.</summary>
    public Party? Party =>
        (Text("party") is { } code ? Domain.Core.Values.Party.Named(code) : User.Party) is var asked
        && (User.Party is null || asked == User.Party)
            ? asked
            : throw new ServiceException(403, $"You see only the figures of {User.Party}.");

    public ReportQuery Query =>
        new(
            Text("period") is { } period ? DayRange.ParsePeriod(period) : DayRange.All,
            Text("asOf") is { } asOf ? Moments.ParseAsOf(asOf) : null,
            Party
        );

    public Drafts Drafts => new(Query.Period, Party, Text("number") is null ? null : [Whole("number")]);

    public ReadOptions ReadOptions =>
        new(
            Choice<DecimalMark>("decimal"),
            Choice<DateOrder>("dates"),
            TextDecoding.Named(Text("encoding")),
            Text("area")
        );

    private Caller Caller => Http.Features.Get<Caller>() ?? throw new ServiceException(401, "Sign in first.");

    /// <summary>A value of the route, a page's form or the query. An empty one is none.</summary>
    public string? Text(string name)
    {
        StringValues given =
            Http.Request.RouteValues[name] is string part ? part
            : Http.Features.Get<IFormFeature>()?.Form?[name] is { Count: > 0 } field ? field
            : Http.Request.Query[name];
        return given.Count > 1 ? throw new RefusedException($"'{name}' is given more than once.")
            : given.ToString().Contains('\0') ? throw new RefusedException($"'{name}' has a NUL character.")
            : given.ToString().Trim() is { Length: > 0 } text ? text
            : null;
    }

    public string Required(string name) => Text(name) ?? throw new RefusedException($"This needs '{name}'.");

    public bool Flag(string name) =>
        Text(name)?.ToLowerInvariant() switch
        {
            null => Http.Request.Query.ContainsKey(name),
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw new RefusedException($"'{name}' must be true or false."),
        };

    public long Whole(string name, long? absent = null) =>
        Text(name) is null && absent is { } usual ? usual
        : long.TryParse(Required(name), out var number) && number is >= 0 and <= int.MaxValue ? number
        : throw new RefusedException($"'{name}' must be a whole number.");

    public decimal Number(string name) =>
        decimal.TryParse(Text(name) ?? "0", NumberStyles.Float, null, out var number)
            ? number
            : throw new RefusedException($"'{name}' must be a number with a decimal point.");

    public T? Choice<T>(string name)
        where T : struct, Enum =>
        Text(name) is not { } text ? null
        : text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var choice) ? choice
        : throw new RefusedException($"'{name}' must be {Phrases.List(Enum.GetNames<T>(), "or").ToLowerInvariant()}.");

    public ExplainAmount Explanation(ReportQuery query) =>
        new(
            query,
            Text("at") is { } at ? Moments.ParseTime(at, query.Period) : null,
            Text("product"),
            Text("component"),
            (Text("from") ?? Text("to")) is null
                ? null
                : new Route(new(Required("from").ToUpperInvariant()), new(Required("to").ToUpperInvariant())),
            IsConfined: User.Party is not null
        );

    public async Task<InputFile> BodyAsync() => _body ??= await KeepAsync(Text("name") ?? "upload", Http.Request.Body);

    /// <summary>The files of a page's form.</summary>
    public async Task<List<InputFile>> UploadsAsync()
    {
        List<InputFile> files = [];
        foreach (var file in Http.Request.Form.Files)
            files.Add(await KeepAsync(file.FileName, file.OpenReadStream()));
        return files.Count > 0 ? files : throw new RefusedException("Choose a file first.");
    }

    /// <summary>Records that the request's answer leaves as a file.</summary>
    public Task LogDownloadAsync(long asOf) =>
        ledger.Gate.PassAsync(
            commit =>
                commit.AppendAsync(
                    Actor,
                    [PendingEvent.Of(new FileDownloaded($"{Http.Request.Path}{Http.Request.QueryString}", asOf), null)]
                ),
            Http.RequestAborted
        );

    public void Dispose()
    {
        if (_files.IsValueCreated)
            _files.Value.Dispose();
    }

    private async Task<InputFile> KeepAsync(string name, Stream stream)
    {
        if (name.Length > 255 || name.Any(char.IsControl))
            throw new RefusedException("A file's name must be one line of at most 255 characters.");
        var slot = await _files.Value.WriteAsync(stream, Http.RequestAborted);
        return new(name, () => _files.Value.Open(slot));
    }
}
