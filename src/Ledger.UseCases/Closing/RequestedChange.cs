using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Closing;

/// <summary>A request's change, made ready again: its kept files are read as the ledger now stands.</summary>
internal sealed class RequestedChange(ChangeRequest request, LedgerSession session) : IDisposable
{
    private readonly Spill _spill = new();
    private (Submission Submission, ImportPlan Plan, ImportWarnings Warnings)? _read;
    private Impact? _impact;

    /// <summary>Gets what an approver should know about the values. It is known once the change has been assessed.</summary>
    public List<Message> Notices =>
        _read is var (submission, plan, warnings)
            ? [.. plan.Review.FirstChanges(), .. FilesAsRead.Of(submission.Documents), .. warnings.Notices(plan)]
            : [];

    private string Reason => request.Change.Reason ?? $"Request {request.Number}";

    /// <summary>Gives the events that would carry the request out, and their impact. A second call repeats only what is outdated.</summary>
    /// <exception cref="RefusedException">The files can no longer be imported.</exception>
    public async Task<(IReadOnlyList<PendingEvent> Events, Impact Impact)> AssessAsync(Snapshot snapshot)
    {
        var events = request.Change.Withdraws is { } import
            ? await WithdrawCommand.DecideAsync(snapshot, await ImportLookup.FindAsync(snapshot, import), Reason)
            : await ImportAsync(snapshot);
        _impact = await Impact.OfAsync(snapshot, events, _impact, session);
        var values = _read is var (_, plan, _) ? await plan.DigestAsync() : (Digest?)null;
        return (events, _impact with { Effect = _impact.Effect with { Values = values } });
    }

    public void Dispose() => _spill.Dispose();

    private async Task<IReadOnlyList<PendingEvent>> ImportAsync(Snapshot snapshot)
    {
        var submission = _read?.Submission ?? await ReadAsync(snapshot);
        var plan = await ImportPlan.OfAsync(submission, snapshot, _read?.Plan, session.Context);
        var warnings = _read?.Warnings
            ?? await ImportWarnings.FindAsync(submission, plan, session.Actor, session.Context);
        _read = (submission, plan, warnings);
        var events = submission.Documents.Count == 0 ? [] : ImportCommand.Decide(submission, plan, Reason);
        return events.Count == 0 ? [] : [.. events, .. warnings.Events(plan, session.Words)];
    }

    private async Task<Submission> ReadAsync(Snapshot snapshot)
    {
        // A file that merely lay in a folder was passed over when the request was made, and must be so again.
        List<InputFile> files = [];
        foreach (var file in request.Change.Files)
            files.Add(await KeptCopies.OpenAsync(file, _spill, session) with { IsIncidental = true });
        try
        {
            return await ImportCommand.ReadAsync(
                files,
                KeptOptions.From(request.Change.Options),
                snapshot,
                _spill,
                session.Context
            );
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException(new RequestNoLongerFits(request.Number), refusal.Details);
        }
    }
}

public sealed record RequestNoLongerFits(long Number) : Message;
