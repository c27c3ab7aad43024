using Ledger.Formats.Reports;

namespace Ledger.UseCases.Verifying;

/// <summary>The checks of one verification, and what each found. Checks run one after another.</summary>
internal sealed class Audit
{
    private const int MostFaultsPerCheck = 20;

    public static readonly Columns<Row> Columns = new()
    {
        { "check", row => row.Name },
        { "result", row => row.IsFault ? "fault" : "ok" },
        { "position", row => row.Position },
        { "detail", row => row.Text },
    };

    private readonly List<(string Name, string Passed, List<(long? Position, string Text)> Faults)> _checks = [];

    public List<Message> Notices { get; } = [];

    public bool HasFaults => _checks.Exists(check => check.Faults.Count > 0);

    public IEnumerable<string> Faults => _checks.SelectMany(check => check.Faults, (_, fault) => fault.Text);

    /// <param name="passed">What holds if it finds nothing.</param>
    public void Start(string name, string passed) => _checks.Add((name, passed, []));

    public void Fault(long? position, string text) => _checks[^1].Faults.Add((position, text));

    /// <summary>Notes as a fault whatever damage stops <paramref name="check"/>.</summary>
    public async Task GuardAsync(long? position, Func<Task> check)
    {
        try
        {
            await check();
        }
        catch (DamageException damage)
        {
            Fault(position, damage.Message);
        }
    }

    public Report ToReport(string title, LogPoint at)
    {
        var rows = _checks.SelectMany(
            check =>
                check
                    .Faults.OrderBy(fault => fault.Position)
                    .Take(MostFaultsPerCheck)
                    .DefaultIfEmpty((Position: null, Text: check.Passed)),
            (check, found) => new Row(check.Name, check.Faults.Count > 0, found.Position, found.Text)
        );
        var faults = _checks.SelectMany(check => check.Faults).ToList();
        Message verdict =
            faults.Count == 0 ? new Verified() : new NotVerified(faults.Count, faults.Min(fault => fault.Position));
        return Report.Of(title, at, rows, Columns) with
        {
            Notices = [.. Notices, verdict],
            HasDifference = faults.Count > 0,
        };
    }

    public sealed record Row(string Name, bool IsFault, long? Position, string Text);
}

public sealed record Verified : Message;

public sealed record NotVerified(int Faults, long? FirstEvent) : Message;
