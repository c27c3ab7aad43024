using Ledger.Evidence.Log;
using Ledger.Store.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Importing;

/// <summary>Finds the import that a user names.</summary>
internal static class ImportLookup
{
    public static readonly Parameter<long> Number = Parameter.WholeArgument("import", "The import's event number");

    /// <exception cref="RefusedException">There is no such event, or it is not a part of an import.</exception>
    public static async Task<Recorded<ImportRecorded>> FindAsync(Snapshot snapshot, long position)
    {
        if (await snapshot.HeadersAsync(snapshot.Everything with { Positions = [position] }) is not [var header])
            throw new RefusedException(new NoSuchEvent(position, snapshot.Position));
        return
            await snapshot.ReadAsync<ImportRecorded>(snapshot.Everything with { Commits = [header.CommitEnd] })
                is [var import]
            ? import
            : throw new RefusedException(new NotAnImport(position, header.Type));
    }
}

public sealed record NotAnImport(long Event, string Type) : Message;
