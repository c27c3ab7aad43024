using System.Text;
using Ledger.App.CommandLine;
using Ledger.Domain.Rules;
using Ledger.Store;
using Ledger.UseCases.Founding;

namespace Ledger.IntegrationTests.Harness;

/// <summary>
/// A test with a ledger of its own, which it drives through the command line as a user would. The ledger is as <c>init</c>
/// leaves it. A test of how a ledger comes about calls <see cref="UseBlankDatabaseAsync"/> first.
/// </summary>
public abstract class LedgerTest : IAsyncLifetime
{
    protected const string Day = "2025-06-02";
    protected const string Totals = "party,product,component,amount_eur";
    protected const string FlowHeader = "product,from,to,start,end,mw\n";
    protected const string PriceHeader = "product,area,start,end,price\n";

    private readonly List<string> _databases = [];
    private ConnectionPool? _pool;
    private int _files;

    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    protected string Connection { get; set; } = "";

    /// <summary>The folder of a private ledger, for a test that empties <see cref="Connection"/>.</summary>
    protected string PrivateLedger { get; set; } = "";

    /// <summary>The versions of the rules that the program under test has.</summary>
    protected RuleBook RuleBook { get; set; } = RuleBook.BuiltIn;

    protected string Folder { get; } =
        Directory.CreateDirectory(Path.Combine(TestServer.Folder, Guid.NewGuid().ToString("N"))).FullName;

    public virtual async ValueTask InitializeAsync() => await UseDatabaseAsync(await TestServer.NewLedgerAsync());

    public virtual async ValueTask DisposeAsync()
    {
        await KeepConnectionsAsync(null);
        foreach (var database in _databases)
            await TestServer.DropAsync(database);
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Quarter(string day = Day) => $"{day}T10:00Z,{day}T10:15Z";

    /// <summary>25 MWh of mFRR from FR at 50 to BE at 80.</summary>
    protected static string[] Exchange(string day = Day) =>
        [
            $"{FlowHeader}mfrr-sa,FR,BE,{Quarter(day)},100",
            $"{PriceHeader}mfrr-sa,FR,{Quarter(day)},50\nmfrr-sa,BE,{Quarter(day)},80",
        ];

    protected static string BelgianPrice(int price, string day = Day) =>
        $"{PriceHeader}mfrr-sa,BE,{Quarter(day)},{price}";

    /// <summary>Goes on in a database that has no ledger in it yet.</summary>
    /// <param name="options">They are passed to <c>create database</c>.</param>
    protected async Task UseBlankDatabaseAsync(string options = "") =>
        await UseDatabaseAsync(await TestServer.NewDatabaseAsync(options));

    /// <summary>
    /// Lets the commands on this database share their connections, since making them is most of the work. Each command still
    /// opens the ledger anew. Without a database, each command has connections of its own, as in a process of its own.
    /// </summary>
    protected async Task KeepConnectionsAsync(string? connection)
    {
        if (_pool is not null)
            await _pool.DisposeAsync();
        _pool = connection is null ? null : new(connection);
    }

    protected async Task<Outcome> TryAsync(params string[] args)
    {
        using var output = new MemoryStream();
        await using var error = new StringWriter();
        var variables = new Dictionary<string, string>
        {
            ["LEDGER_DB"] = Connection,
            ["LEDGER_DIR"] = PrivateLedger,
            ["LEDGER_USER"] = "anna",
            ["LEDGER_KEY"] = Path.Combine(Folder, "signing.key"),
        };
        var status = await Cli.RunAsync(
            args,
            new(output, TextWriter.Synchronized(error), variables.GetValueOrDefault)
            {
                RuleBook = RuleBook,
                KeptPool = _pool,
            },
            Cancellation
        );
        return new((ExitStatus)status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    protected async Task<Outcome> RunAsync(params string[] args) => (await TryAsync(args)).Expect(ExitStatus.Done);

    protected async Task<List<Dictionary<string, string>>> RowsAsync(params string[] args) =>
        (await RunAsync([.. args, "--format", "json"])).Rows();

    protected async Task<string> PositionAsync() => (await RowsAsync("status"))[0]["position"];

    protected async Task<List<string>> PositionsAsync(params string[] args) =>
        (await RowsAsync(["positions", .. args])).Pick(Totals);

    protected async Task<List<string>> DaysAsync(string state) =>
        (await RowsAsync("days")).Where(day => day["state"] == state).Pick("day");

    protected string Write(string text)
    {
        var path = Path.Combine(Folder, $"{Interlocked.Increment(ref _files)}.csv");
        File.WriteAllText(path, text);
        return path;
    }

    /// <returns>The import's position.</returns>
    protected async Task<string> ImportAsync(params IEnumerable<string> tables) =>
        (await RowsAsync(["import", .. tables.Select(Write)]))[0]["import"];

    protected async Task<string> CorrectAsync(string reason, params IEnumerable<string> tables) =>
        (await RowsAsync(["import", .. tables.Select(Write), "--reason", reason]))[0]["import"];

    protected Task<object?> SqlAsync(string sql) => TestServer.ExecuteAsync(Connection, sql);

    protected Task<LedgerDatabase> OpenAsync() =>
        OpenLedger.OpenAsync(Connection, new("anna", "test"), RuleBook, cancellation: Cancellation);

    protected string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>The exchange settled, stated and approved; then corrected to 90, rerun and stated again.</summary>
    /// <returns>The position before the correction, and that of the correction.</returns>
    protected async Task<(string Before, string Correction)> AuditedHistoryAsync()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await RunAsync("issue", Day);
        await RunAsync("approve", Day, "--user", "ben");
        var history = (await PositionAsync(), await CorrectAsync("Republished", BelgianPrice(90)));
        await RunAsync("settle", Day);
        await RunAsync("issue", Day);
        return history;
    }

    private Task UseDatabaseAsync(string connection)
    {
        _databases.Add(Connection = connection);
        return KeepConnectionsAsync(connection);
    }
}
