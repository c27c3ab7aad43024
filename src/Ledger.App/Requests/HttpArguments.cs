using Ledger.App.Messages;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Files;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;

namespace Ledger.App.Requests;

/// <summary>The values of a request: from its route, else from a page's form, else from its query. An empty value is none.</summary>
/// <param name="ownParty">For a user of one party, it is always the party that is asked about.</param>
public sealed class HttpArguments(HttpContext http, Party? ownParty) : Arguments, IDisposable
{
    /// <summary>A route whose body is a file takes this parameter too.</summary>
    public static readonly Parameter<string?> FileName = Parameter.Text(
        "name",
        "NAME",
        "The name to record for the file in the body"
    );

    private const int LongestFileName = 255;

    private readonly Lazy<Spill> _spill = new();
    private readonly List<InputFile> _files = [];
    private readonly Dictionary<string, string> _fixed = [];

    /// <summary>Gives a parameter this value, whatever the request says.</summary>
    public void Fix(Parameter parameter, string text) => _fixed[parameter.Name] = text;

    /// <summary>Reads a value that belongs to a page alone, and to no operation.</summary>
    public string? Text(string name) => Get(Parameter.Text(name, "", ""));

    /// <summary>A mistyped parameter must not pass for one that was left out.</summary>
    /// <exception cref="RefusedException">The query has a name that is not among these.</exception>
    public void RefuseAllBut(IReadOnlyList<string> known)
    {
        if (http.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            throw new RefusedException(new UnknownParameter(unknown, known));
    }

    public override IReadOnlyList<InputFile> Files(FileParameter parameter) =>
        _files.Count == 0 ? throw new RefusedException(new NoFileChosen()) : _files;

    /// <summary>Takes in the request's body as a file. It may be called more than once.</summary>
    public async Task<InputFile> ReceiveBodyAsync()
    {
        if (_files.Count == 0)
            await KeepAsync(Get(FileName) ?? "upload", http.Request.Body);
        return _files[0];
    }

    /// <summary>Takes in the files of a page's form.</summary>
    public async Task ReceiveUploadsAsync()
    {
        foreach (var file in http.Request.Form.Files)
            await KeepAsync(file.FileName, file.OpenReadStream());
    }

    public void Dispose()
    {
        if (_spill.IsValueCreated)
            _spill.Value.Dispose();
    }

    public override bool IsWritten(Parameter parameter) => ValuesOf(parameter.ServiceName).Count > 0;

    /// <summary>A user's own party is the one in the account, and is never looked up again.</summary>
    protected override string CodeOf(Parameter parameter, string text) =>
        parameter.Name == Common.Party.Name && ownParty is not null ? text : base.CodeOf(parameter, text);

    protected override IReadOnlyList<string> TextsOf(Parameter parameter)
    {
        if (parameter.IsCommandLineOnly)
            return [];
        if (_fixed.TryGetValue(parameter.Name, out var text))
            return [text];

        var given = ValuesOf(parameter.ServiceName);
        if (given.Count > 1 && !parameter.IsRepeatable)
            throw new RefusedException(new RepeatedParameter(parameter.Name));
        if (given.Any(value => value!.Contains('\0')))
            throw new RefusedException(new ParameterHasNul(parameter.Name));

        List<string> texts = [.. given.Select(value => value!.Trim()).Where(value => value != "")];
        if (
            parameter.Type == ParameterType.Flag
            && texts.Count == 0
            && http.Request.Query.ContainsKey(parameter.ServiceName)
        )
            return ["true"];
        if (parameter.Name == Common.Party.Name && ownParty is { } own)
            return texts.TrueForAll(code => Party.Named(code) == own || Register?.PartyAsked(code) == own)
                ? [own.Code]
                : throw new ServiceException(403, new OnlyOwnFigures(own));
        return texts;
    }

    private StringValues ValuesOf(string name)
    {
        if (http.Request.RouteValues[name] is string part)
            return part;
        return http.Features.Get<IFormFeature>()?.Form?[name] is { Count: > 0 } field
            ? field
            : http.Request.Query[name];
    }

    private async Task KeepAsync(string name, Stream stream)
    {
        if (name.Length > LongestFileName || name.Any(char.IsControl))
            throw new RefusedException(new FileNameIsUnfit(LongestFileName));
        var slot = await _spill.Value.WriteAsync(stream, http.RequestAborted);
        _files.Add(new(name, () => _spill.Value.Open(slot)));
    }
}
