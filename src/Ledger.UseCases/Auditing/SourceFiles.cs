using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>The files that the ledger keeps.</summary>
public static class SourceFiles
{
    private const int ShortestPrefix = 8;

    public static async Task<Report> ListAsync(ReportQuery query, Snapshot snapshot) =>
        Report.Of(
            query.Title("Source files"),
            snapshot.At,
            await AllAsync(snapshot, query.Period),
            new()
            {
                ["import"] = kept => kept.Import.Position,
                ["recorded_at"] = kept => kept.Import.Time.WholeSecond(),
                ["user"] = kept => kept.Import.Actor.User,
                ["bytes"] = kept => kept.File.Bytes,
                ["sha256"] = kept => kept.File.Sha256.Hex,
                ["file"] = kept => kept.File.Name,
            }
        );

    /// <param name="name">The start of its hash, its name, or the position of an import that has only this file.</param>
    /// <exception cref="RefusedException">No file is meant, or several.</exception>
    public static async Task<SourceFile> FindAsync(string name, Snapshot snapshot)
    {
        var found = (await AllAsync(snapshot, DayRange.All))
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
            [] => throw new NotFoundException($"No kept file is known as '{name}'. `tso-ledger sources` lists them."),
            _ => throw new RefusedException(
                $"'{name}' stands for several files. Name one by its hash:",
                Phrases.Capped(
                    found.ConvertAll(kept =>
                        $"{kept.File.Sha256.Hex[..12]}  import {kept.Import.Position}  {kept.File.Name}"
                    ),
                    20
                )
            ),
        };
    }

    private static async Task<IEnumerable<(Header Import, SourceFile File)>> AllAsync(
        Snapshot snapshot,
        DayRange period
    ) =>
        (
            await snapshot.ReadAsync<ImportRecorded>(
                snapshot.Everything with
                {
                    Days = period == DayRange.All ? null : period,
                }
            )
        ).SelectMany(import => import.Event.Files, (import, file) => (import.Header, file));
}
