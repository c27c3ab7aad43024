using Ledger.Formats.Files;

namespace Ledger.Formats.Europe;

/// <summary>
/// The areas, parties, borders and links that a new ledger starts with. They are imported like any other tables.
/// </summary>
public static class EuropeanRegister
{
    public const string Reason = "The built-in European register";

    /// <summary>Tells whether a recorded row came from one of these tables.</summary>
    public static bool Contains(Source source) => Files.Any(file => file.Name == source.File);

    public static IReadOnlyList<InputFile> Files { get; } =
    [
        .. new[] { "areas", "parties", "borders", "links" }
            .Select(table => $"europe/{table}.csv")
            .Select(name => new InputFile(name, () =>
                typeof(EuropeanRegister).Assembly.GetManifestResourceStream(name)!
            )),
    ];
}
