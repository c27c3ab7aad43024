using Ledger.Domain.Rules;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Postgres;
using Ledger.UseCases.Founding;

namespace Ledger.App.CommandLine;

/// <summary>One run of a verb: its arguments, its ledger and its output.</summary>
public sealed class CommandContext : IAsyncDisposable
{
    private readonly ParseResult _arguments;
    private readonly Terminal _terminal;
    private readonly ProgressLine _progress;
    private IAsyncDisposable? _server;
    private LedgerDatabase? _ledger;

    public CommandContext(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        (_arguments, _terminal, _progress) = (arguments, terminal, new(terminal));
        Context = new(_progress.Show, cancellation);
        Output = new(terminal.Output, Get(CommonOptions.Out), Get(CommonOptions.Format), Get(CommonOptions.Locale));
        var login = Environment.UserName is { Length: > 0 } name ? name : "unknown";
        Actor = Actor.Claimed(Get(CommonOptions.User) ?? Variable("LEDGER_USER") ?? login, login);

        // An option beats a variable, whichever of the two kinds of ledger each names.
        (Folder, Connection) = (Get(CommonOptions.Ledger), Get(CommonOptions.Db)) is (null, null)
            ? (Variable("LEDGER_DIR"), Variable("LEDGER_DB"))
            : (Get(CommonOptions.Ledger), Get(CommonOptions.Db));
        if (Folder is not null && Connection is not null)
            throw new RefusedException(
                "Name either a folder (--ledger, LEDGER_DIR) or a database (--db, LEDGER_DB), not both."
            );
        if (Output is { Format: OutputFormat.Xlsx, IsFile: false } && terminal.ShowsOutput)
            throw new RefusedException("A workbook cannot be shown here. Name a file with --out.");
        if (Output.Format == OutputFormat.Xml && arguments.CommandResult.Command.Name is not ("statement" or "source"))
            throw new RefusedException("Only `statement` can be written as XML.");
        if (Get(CommonOptions.Key) == "" || Directory.Exists(Get(CommonOptions.Key)))
            throw new RefusedException("--key needs a file.");
        if (Folder == "" || File.Exists(Folder))
            throw new RefusedException($"--ledger needs a folder, and '{Folder}' is not one.");
    }

    public OperationContext Context { get; }

    public Output Output { get; }

    public Actor Actor { get; }

    /// <summary>The folder of a private ledger, if one was named.</summary>
    public string? Folder { get; set; }

    public string? Connection { get; }

    /// <summary>The signing key's file: the one named, else the ledger's own, else the user's.</summary>
    public KeyFile Key =>
        new(
            Get(CommonOptions.Key)
                ?? Variable("LEDGER_KEY")
                ?? Path.Combine(
                    Connection is null && !OperatingSystem.IsWindows()
                        ? Folder ?? PrivateServer.DefaultFolder
                        : UserFolders.Data,
                    "signing.key"
                )
        );

    /// <summary>The key that a verification trusts: one that the user names, or with <paramref name="orOwn"/> the one in the ledger's folder.</summary>
    public KeyFile? TrustedKey(bool orOwn) =>
        Get(CommonOptions.Key) is not null
        || ((Variable("LEDGER_KEY") is not null || (orOwn && Connection is null)) && Key.Exists)
            ? Key
            : null;

    public T? Get<T>(Option<T> option) => _arguments.GetValue(option);

    public T Get<T>(Argument<T> argument) => _arguments.GetValue(argument)!;

    public async Task<LedgerDatabase> LedgerAsync(bool empty = false) =>
        _ledger ??= await OpenLedger.OpenAsync(
            Connection ?? await StartServerAsync(),
            Actor,
            RuleBook.BuiltIn,
            empty,
            Context.Cancellation
        );

    public void Say(params IEnumerable<string> lines)
    {
        _progress.Clear();
        foreach (var line in lines)
            _terminal.Error.WriteLine(TextReport.Printable(line));
    }

    /// <summary>Writes a report's rows, and then its notices, where they will be seen.</summary>
    public async Task<ExitStatus> ShowAsync(Report report)
    {
        _progress.Clear();
        // Rows that stream to the screen show their own progress.
        _progress.IsMuted = _terminal.IsInteractive && !Output.IsFile;
        await Output.WriteAsync(report);
        Say(report.Notices);
        return report.HasDifference ? ExitStatus.Difference
            : report.HasGaps ? ExitStatus.Gaps
            : ExitStatus.Done;
    }

    /// <summary>Closes the ledger, and stops its PostgreSQL unless another command is using it.</summary>
    public async ValueTask DisposeAsync()
    {
        _progress.Clear();
        await using var server = _server;
        await using var ledger = _ledger;
        (_server, _ledger) = (null, null);
    }

    public bool IsInteractive => _terminal.IsInteractive;

    public string? Variable(string name) => _terminal.Variable(name) is { Length: > 0 } value ? value : null;

    private async Task<string> StartServerAsync()
    {
        if (OperatingSystem.IsWindows())
            throw new EnvironmentException(
                "A private PostgreSQL needs Linux or macOS. Name an existing database with --db."
            );
        var server = await PrivateServer.UseAsync(Folder ??= PrivateServer.DefaultFolder, Context.Cancellation);
        _server = server;
        return server.Connection;
    }
}
