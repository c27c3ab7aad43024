using Ledger.App.Messages;
using Ledger.App.Wording;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Postgres;
using Ledger.UseCases.Founding;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>One run of a verb: its user, its ledger and its output.</summary>
public sealed class CommandContext : ISigningKeys, IAsyncDisposable
{
    private readonly Terminal _terminal;
    private readonly ProgressLine _progress;
    private readonly string? _namedKey;
    private IAsyncDisposable? _server;
    private LedgerDatabase? _ledger;

    public CommandContext(Arguments given, Terminal terminal, CancellationToken cancellation)
    {
        (_terminal, _progress, _namedKey) = (terminal, new(terminal), given.Get(CommonOptions.Key));
        Context = new(_progress.Show, cancellation);
        Output = new(terminal, given);
        var login = Environment.UserName is { Length: > 0 } name ? name : "unknown";
        Actor = Actor.Claimed(given.Get(CommonOptions.User) ?? Variable("LEDGER_USER") ?? login, login);

        // An option beats a variable, whichever of the two kinds of ledger each names.
        (Folder, Connection) = (given.Get(CommonOptions.Ledger), given.Get(CommonOptions.Db));
        if (Folder is null && Connection is null)
            (Folder, Connection) = (Variable("LEDGER_DIR"), Variable("LEDGER_DB"));
        if (Folder is not null && Connection is not null)
            throw new RefusedException(new TwoLedgersNamed());
        if (_namedKey == "" || Directory.Exists(_namedKey))
            throw new RefusedException(new KeyNeedsFile());
        if (Folder == "" || File.Exists(Folder))
            throw new RefusedException(new LedgerNeedsFolder(Folder));
    }

    public OperationContext Context { get; }

    public Output Output { get; }

    public Actor Actor { get; }

    /// <summary>The folder of a private ledger, if one was named.</summary>
    public string? Folder { get; set; }

    public string? Connection { get; }

    public bool IsInteractive => _terminal.IsInteractive;

    /// <summary>The signing key's file: the one named, else the ledger's own, else the user's.</summary>
    public KeyFile Signing =>
        new(
            _namedKey
                ?? Variable("LEDGER_KEY")
                ?? Path.Combine(
                    Connection is null && !OperatingSystem.IsWindows()
                        ? Folder ?? PrivateServer.DefaultFolder
                        : UserFolders.Data,
                    "signing.key"
                )
        );

    public KeyFile? Trusted(bool orOwn) =>
        _namedKey is not null
        || ((Variable("LEDGER_KEY") is not null || (orOwn && Connection is null)) && Signing.Exists)
            ? Signing
            : null;

    public Task<LedgerSession> SessionAsync(Opening opening = Opening.Usual) =>
        new LedgerSession(Actor, _terminal.RuleBook, Context)
        {
            Opener = OpenAsync,
            Keys = this,
            Words = Reader.CommandLine.Word,
        }.OpenAsync(opening);

    public void Say(params IEnumerable<Message> messages) => Say(Reader.CommandLine.Word(messages));

    public void Say(params IEnumerable<string> lines)
    {
        _progress.Clear();
        foreach (var line in lines)
            _terminal.Error.WriteLine(TextReport.Printable(line));
    }

    /// <summary>Writes an answer, and then its notices, where they will be seen.</summary>
    public async Task<ExitStatus> ShowAsync(Answer answer)
    {
        _progress.Clear();

        // Rows that stream to the screen show their own progress.
        _progress.IsMuted = _terminal.IsInteractive && !Output.IsFile;
        if (answer is Report { File: { } file } && Output.Format is OutputFormat.Table or OutputFormat.Xml)
            answer = file with { Notices = answer.Notices };
        using var resource = (answer as FileAnswer)?.Resource;
        if (answer is Report report)
            await Output.WriteAsync(report);
        else if (answer is FileAnswer { Write: { } write })
            await Output.WriteBytesAsync(write);

        if (resource is not null && Output.FilePath is { } path)
            Say(new FileWritten(path));
        Say(answer.Notices);
        if (answer.IsWaiting)
            return ExitStatus.Waiting;
        if (answer.HasDifference)
            return ExitStatus.Difference;
        return answer.HasGaps ? ExitStatus.Gaps : ExitStatus.Done;
    }

    /// <summary>Closes the ledger, and stops its PostgreSQL unless another command is using it.</summary>
    public async ValueTask DisposeAsync()
    {
        _progress.Clear();
        await using var server = _server;
        await using var ledger = _ledger;
        (_server, _ledger) = (null, null);
    }

    public string? Variable(string name) => _terminal.Variable(name) is { Length: > 0 } value ? value : null;

    private async Task<LedgerDatabase> OpenAsync(Opening opening) =>
        _ledger ??= await OpenLedger.OpenAsync(
            Connection ?? await StartServerAsync(),
            Actor,
            _terminal.RuleBook,
            opening,
            _terminal.KeptPool,
            Context.Cancellation
        );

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
