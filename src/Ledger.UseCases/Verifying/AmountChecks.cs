using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Verifying;

/// <summary>Computes every run and statement of a period again, from events whose hashes have been checked.</summary>
internal sealed class AmountChecks(Audit audit, Snapshot snapshot, DayRange period, OperationContext context)
{
    private readonly Dictionary<LocalDate, List<(long Position, List<Total> Totals)>> _runs = [];
    private bool _areAmountsSound = true;

    /// <returns>The last position that a statement's checkpoint covers.</returns>
    public async Task<long> RunAsync(HeaderChain chain)
    {
        await WithdrawalsAsync();
        await RunsAsync();
        var signed = await StatementsAsync(chain);
        await new CaseChecks(audit, snapshot, period, context).RunAsync();
        await new ClosingChecks(audit, snapshot, period, context).RunAsync();
        await new BillingChecks(audit, snapshot, period).RunAsync();
        return signed;
    }

    private async Task WithdrawalsAsync()
    {
        audit.Start("withdrawals", $"{snapshot.Withdrawals.Count}, each of a whole import and for all its days");
        foreach (var withdrawal in snapshot.Withdrawals)
        {
            var imports = await snapshot.HeadersAsync(
                snapshot.Everything.Of<ImportRecorded>() with
                {
                    Positions = [withdrawal.Event.Import],
                }
            );
            if (
                imports is not [var import]
                || (import.CommitEnd, import.Days) != (withdrawal.Event.Through, withdrawal.Header.Days)
            )
                audit.Fault(
                    withdrawal.Position,
                    $"Withdrawal {withdrawal.Position} does not fit the import that it names."
                );
        }
    }

    private async Task RunsAsync()
    {
        var headers = await snapshot.HeadersAsync(snapshot.Everything.Of<DaySettled>() with { Days = period });
        audit.Start("runs", $"{Phrases.Count(headers.Count, "settled day")} recomputed, posting for posting");
        await foreach (var (run, totals, fault) in context.MapAsync("Recomputing", headers, RecomputeAsync))
        {
            _runs.TryAdd(run.Day, []);
            var earlier = _runs[run.Day];
            if (
                (
                    fault
                    ?? (
                        run.Previous != (earlier is [.., var last] ? last.Position : null)
                            ? "does not follow the day's run before it"
                            : null
                    )
                ) is
                { } text
            )
                AmountIsFaulty(run.Position, $"The run of {run.Day.Iso()} at event {run.Position} {text}.");
            earlier.Add((run.Position, totals));
        }
    }

    private async Task<(
        (long Position, LocalDate Day, long? Previous) Run,
        List<Total> Totals,
        string? Fault
    )> RecomputeAsync(Header header)
    {
        var run = (await snapshot.ReadAsync<DaySettled>(header.Position)).Event;
        var name = (header.Position, run.Day.Date, run.Previous);
        if (run.Basis.Position >= header.Position)
            return (name, [], "rests on a later event");
        var basis = snapshot.Earlier(run.Basis.Position);
        var (inputs, rules) = (await basis.InputsAsync(run.Day.Date), basis.RulesOn(run.Day.Date));
        if (rules.Number != run.Basis.RulesVersion)
            return (
                name,
                [],
                $"names version {run.Basis.RulesVersion} of the rules, but version {rules.Number} was in force"
            );
        var result = rules.Settle(inputs);
        var digest = PackedEntries.DigestOf(result.Entries);
        var fault =
            rules.Inputs.DigestOf(inputs) != run.Basis.Inputs
            || !basis.HasTermsOf(run.Basis, run.Day.Date)
            || run.Basis.Rules != result.Rules.Name
                ? "names other inputs than the log has"
            : digest != run.PostingsDigest || digest != StoredDigest(run) ? "has other postings than its inputs give"
            : result.Gaps.Count > 0 != run.Gaps.Count > 0 ? "does not say truly whether it has gaps"
            : null;
        return (name, Total.Of(result.Entries), fault);
    }

    private static Digest? StoredDigest(DaySettled run) =>
        EventChecks.Unpacks(() => run.Entries.Value) ? PackedEntries.DigestOf(run.Entries.Value) : null;

    private async Task<long> StatementsAsync(HeaderChain chain)
    {
        var events = await snapshot.ReadAsync<LedgerEvent>(StatementLog.Filter(snapshot, period));
        var keys = await snapshot.ReadAsync<KeyRegistered>(snapshot.Everything);
        var (book, signed) = (new StatementBook([]), 0L);
        var descriptions = new DescriptionChecks(snapshot, period);
        audit.Start(
            "statements",
            $"{events.Count(recorded => recorded.Event is StatementDrafted)}, with their runs' amounts and signed checkpoints"
        );
        foreach (var recorded in events)
        {
            if (recorded.Event is StatementDrafted statement)
            {
                var key = keys.FindLast(registered => registered.Position < recorded.Position)?.Event.PublicKey;
                if (
                    (CheckpointFault(statement, key, chain) ?? AmountFault(statement, recorded.Position, book)) is
                    { } fault
                )
                    AmountIsFaulty(recorded.Position, $"Statement {statement.Number}: {fault}");
                signed = statement.AsOf;
            }
            try
            {
                book.Apply(recorded);
                if (
                    _areAmountsSound
                    && recorded.Event is StatementDescribed described
                    && await descriptions.FaultAsync(book.Find(described.Number)!.Content, described) is { } untrue
                )
                    audit.Fault(recorded.Position, $"Statement {described.Number}: {untrue}");
            }
            catch (DamageException damage)
            {
                audit.Fault(recorded.Position, damage.Message);
            }
        }
        return signed;
    }

    /// <summary>Corrections are worked out from runs and statements, so they are not checked after such a fault.</summary>
    private void AmountIsFaulty(long position, string text)
    {
        _areAmountsSound = false;
        audit.Fault(position, text);
    }

    private static string? CheckpointFault(StatementDrafted statement, string? key, HeaderChain chain)
    {
        try
        {
            var checkpoint = Checkpoint.Parse(statement.Checkpoint);
            return key is null || checkpoint.Size != statement.AsOf || !checkpoint.IsSignedBy(new(key))
                ? "Its checkpoint is not signed by the ledger's key for its event."
                : chain.Contradicts(checkpoint);
        }
        catch (FormatException)
        {
            return "Its checkpoint cannot be read.";
        }
    }

    private string? AmountFault(StatementDrafted statement, long position, StatementBook book) =>
        statement
            .Days.Where(day => period.Contains(day.Day))
            .Select(day =>
                _runs.GetValueOrDefault(day.Day)?.FindLast(run => run.Position < position)
                    is not { Totals: not null } latest
                || latest.Position != day.Position
                    ? $"It does not rest on the latest run of {day.Day.Iso()}."
                : !StatementPlanning
                    .Unstated(statement.Party, day.Day, latest.Totals, book.Statements)
                    .SequenceEqual(day.Lines)
                    ? $"Its amounts for {day.Day.Iso()} are not those of its run, less the earlier statements."
                : null
            )
            .FirstOrDefault(fault => fault is not null);
}
