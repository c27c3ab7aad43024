using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Days;

/// <summary>An import or a withdrawal, seen as something that may have moved amounts.</summary>
public sealed record InputChange(Recorded<LedgerEvent> Recorded)
{
    public long Position => Recorded.Position;

    /// <summary>Gets the position from which on it holds.</summary>
    public long End => Recorded.Header.CommitEnd;

    public bool IsWithdrawal => Recorded.Event is ImportWithdrawn;

    /// <summary>Tells whether it replaced or took back a value, and did not only deliver new ones.</summary>
    public bool Replaces => Recorded.Event is not ImportRecorded { Changed: 0 };

    /// <summary>Gives its reason. Without one, an import is known by its files, whose names not everyone may read.</summary>
    public string ReasonFor(bool mayReadAll) => Causes.Of(Recorded, namesFiles: mayReadAll).Reason;

    /// <summary>Reads the imports and withdrawals that a filter admits, in order.</summary>
    public static async Task<List<InputChange>> ReadAsync(Snapshot snapshot, EventFilter filter) =>
        (
            await snapshot.ReadAsync<LedgerEvent>(
                filter with
                {
                    Types = [EventFormat.Of<ImportRecorded>().Type, EventFormat.Of<ImportWithdrawn>().Type],
                }
            )
        ).ConvertAll(recorded => new InputChange(recorded));
}
