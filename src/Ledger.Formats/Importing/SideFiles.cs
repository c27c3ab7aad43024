using Ledger.Formats.Files;

namespace Ledger.Formats.Importing;

/// <summary>Knows the files that lie beside the data, such as a README or a schema.</summary>
internal static class SideFiles
{
    private static readonly string[] Extensions =
    [
        ".md",
        ".pdf",
        ".html",
        ".docx",
        ".png",
        ".jpg",
        ".sha256",
        ".sig",
        ".xsd",
    ];

    /// <summary>Tells whether a document lay in a folder or an archive, and by its name is not data itself.</summary>
    public static bool Includes(Document document)
    {
        var name = Path.GetFileName(document.Member ?? document.File.Name).ToLowerInvariant();
        return IsLeftByAProgram(name)
            || (
                (document.File.IsIncidental || document.Member is not null)
                && (
                    Extensions.Contains(Path.GetExtension(name))
                    || Path.GetFileNameWithoutExtension(name) is "readme" or "license"
                )
            );
    }

    /// <summary>Office and Windows leave such files in a folder, and a shell's wildcard names them too.</summary>
    private static bool IsLeftByAProgram(string name) =>
        name
            is "desktop.ini"
                or "thumbs.db"
                or "ehthumbs.db"
                or ".ds_store"
                or ['~', '$', ..]
                or ['.', '~', ..]
                or ['.', '_', ..]
        || name.EndsWith("zone.identifier", StringComparison.Ordinal)
        || Path.GetExtension(name) is ".lnk" or ".url"
        || (name.StartsWith('~') && Path.GetExtension(name) == ".tmp");
}
