using System.Reflection;
using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Values;

namespace Ledger.UseCases.Operations;

/// <summary>
/// Looks up what a user's filters name, the same for every operation and every way in. So a party or an area may be
/// named by its EIC, and a mistyped name does not pass for one that merely has no figures.
/// </summary>
public static class Filters
{
    private static readonly string[] FilterNames = ["party", "area", "product", "component", "kind", "by"];

    /// <summary>Gets every filter, for a page that does not declare which of them it reads.</summary>
    public static IEnumerable<Parameter> All => FilterNames.Select(name => Parameter.Text(name, "", ""));

    /// <summary>Applies the filters that an operation declares. The area of a file that is read is no filter.</summary>
    public static Task<List<Message>> ApplyAsync(Declaration declaration, Arguments given, LedgerSession session) =>
        ApplyAsync(
            declaration.Opening == Opening.None ? [] : declaration.Parameters.Except(ReadingParameters.All),
            given,
            session
        );

    /// <summary>Lets the arguments give the register's codes from now on.</summary>
    /// <returns>A notice for each filter that names nothing known.</returns>
    public static async Task<List<Message>> ApplyAsync(
        IEnumerable<Parameter> parameters,
        Arguments given,
        LedgerSession session
    )
    {
        var filters = parameters.Where(parameter => FilterNames.Contains(parameter.Name)).ToList();

        // A confined user's party cannot be read before the register is known, since any other party is refused.
        if (!filters.Exists(given.IsWritten))
            return [];

        var snapshot = await session.SnapshotAsync();
        var names = given.Register = new(snapshot.Reference);
        List<Message> notices = [];
        foreach (var filter in filters)
        {
            // Someone who sees only one party must not learn the names of other parties or of users.
            if (session.OwnParty is not null && filter.Name is "party" or "by")
                continue;
            foreach (var text in given.CodesOf(filter))
            {
                if (
                    (filter.Name == "by" ? await CheckUserAsync(text, snapshot) : Check(filter, text, names)) is
                    { } notice
                )
                    notices.Add(notice);
            }
        }
        return notices;
    }

    private static UnknownFilterName? Check(Parameter filter, string text, Names names) =>
        filter.Name switch
        {
            "party" when !names.IsNamedInReference(Party.Named(text)) => new("party", text, names.NearestParties(text)),
            "area" when names.FindArea(text) is null => new("area", text, names.NearestAreas(text)),
            "product" => CheckAmong("product", text, CodesOf<Product>()),
            "component" => CheckAmong("component", text, CodesOf<Component>()),
            "kind" => CheckAmong("kind", text, [.. CodesOf<SeriesKind>(), .. FactTables.Timed.Select(KindOf)]),
            _ => null,
        };

    /// <summary>Gives the kind under which the rows of a timed table are listed among the inputs.</summary>
    public static string KindOf(string table) => table.Replace(' ', '-').TrimEnd('s');

    private static UnknownFilterName? CheckAmong(string filter, string text, List<string> known) =>
        known.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? null
            : new(filter, text, Names.Nearest(text, known)) { Known = known };

    private static async Task<UnknownFilterName?> CheckUserAsync(string text, Snapshot snapshot)
    {
        HashSet<string> users = [];
        await foreach (var header in snapshot.Log.HeadersAsync(snapshot.Everything, snapshot.Cancellation))
        {
            if (text.Equals(header.Actor.User, StringComparison.OrdinalIgnoreCase))
                return null;
            users.Add(header.Actor.User);
        }
        return new("user", text, Names.Nearest(text, users));
    }

    // The codes are read from the type's own constants, so that a new one cannot be forgotten here.
    private static List<string> CodesOf<T>() =>
        [
            .. typeof(T)
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .Select(constant => constant.GetValue(null))
                .OfType<T>()
                .Select(code => $"{code}")
                .Order(StringComparer.Ordinal),
        ];
}

/// <summary>A filter names nothing that the ledger knows.</summary>
/// <param name="Subject">What the filter chooses, such as <c>party</c>.</param>
public sealed record UnknownFilterName(string Subject, string Name, IReadOnlyList<string> Nearest) : Message
{
    /// <summary>Gets all names that the filter takes, where they are few and fixed.</summary>
    public IReadOnlyList<string> Known { get; init; } = [];
}
