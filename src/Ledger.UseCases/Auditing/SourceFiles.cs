using Ledger.Evidence.Log;

namespace Ledger.UseCases.Auditing;

/// <summary>The files that the ledger keeps.</summary>
public static class SourceFiles
{
    private const int ShortestPrefix = 8;

    /// <param name="name">The start of its hash, its name, or the position of an import that has only this file.</param>
    /// <exception cref="RefusedException">No file is meant, or several.</exception>
    public static async Task<SourceFile> FindAsync(string name, Snapshot snapshot)
    {
        // The files of a request are kept from the moment that it is made.
        var requested = (await snapshot.ReadAsync<ChangeRequested>(snapshot.Everything)).SelectMany(
            request => request.Event.Files,
            (request, file) => new ImportedFile(request.Header, file)
        );
        var found = (await AllAsync(snapshot, DayRange.All))
            .Concat(requested)
            .Where(kept =>
                kept.File.Name == name
                || Path.GetFileName(kept.File.Name) == name
                || $"{kept.Import.Position}" == name
                || (
                    name.Length >= ShortestPrefix
                    && kept.File.Sha256.Hex.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                )
            )
            .DistinctBy(kept => kept.File.Sha256)
            .ToList();
        return found switch
        {
            [var only] => only.File,
            [] => throw new NotFoundException(new NoSuchSourceFile(name)),
            _ => throw new RefusedException(
                new SeveralSourceFiles(name),
                found.Select(kept => new SourceFileCandidate(kept)).AtMost(20)
            ),
        };
    }

    internal static async Task<IEnumerable<ImportedFile>> AllAsync(Snapshot snapshot, DayRange period) =>
        (
            await snapshot.ReadAsync<ImportRecorded>(
                snapshot.Everything with
                {
                    Days = period == DayRange.All ? null : period,
                }
            )
        ).SelectMany(import => import.Event.Files, (import, file) => new ImportedFile(import.Header, file));
}

public sealed record ImportedFile(Header Import, SourceFile File);

public sealed record NoSuchSourceFile(string Name) : Message;

public sealed record SeveralSourceFiles(string Name) : Message;

public sealed record SourceFileCandidate(ImportedFile Kept) : Message;
