using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;

namespace Ledger.App.Pages;

/// <summary>Finds parties, areas, borders, days, statements, events and pages. It offers only what the user may open.</summary>
[Needs(Right.ReadOwn)]
public sealed class SearchPage : LedgerPage
{
    private const int MostResults = 60;

    public override string Title => "Search";

    public Grid Results { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var (text, snapshot) = (Given.Text("q")?.Trim() ?? "", await Session.SnapshotAsync(Query.AsOf));
        var words = text.Split([' ', '/', '-', '>', '→'], StringSplitOptions.RemoveEmptyEntries);
        List<PageLink> found =
            words.Length == 0
                ? []
                :
                [
                    .. Periods(text),
                    .. await NumberedAsync(words, snapshot),
                    .. Named(snapshot.Reference)
                        .Where(page =>
                            words.All(word =>
                                $"{page.Title} {page.Shows}".Contains(word, StringComparison.OrdinalIgnoreCase)
                            )
                        )
                        .OrderByDescending(page =>
                            words.Count(word => page.Title.Split(' ').Contains(word, StringComparer.OrdinalIgnoreCase))
                        ),
                ];
        Results = Grid.OfPages("Results", [.. found.Take(MostResults)]) with
        {
            Empty = Session.MayReadAll
                ? "Nothing was found. Try a party, an area, a border such as FR BE, a day such as 2025-06-02, a month, or the number of a statement or an event."
                : "Nothing was found. Try a day such as 2025-06-02, a month, or the number of a statement.",
        };
    }

    private IEnumerable<PageLink> Periods(string text)
    {
        try
        {
            var code = PeriodNames.CodeOf(text);
            return
            [
                new(
                    Glossary.Ranges($"{DayRange.ParsePeriod(code)}"),
                    "The positions of these days",
                    Link("/positions", ("period", code))
                ),
            ];
        }
        catch (RefusedException)
        {
            return [];
        }
    }

    private async Task<List<PageLink>> NumberedAsync(string[] words, Snapshot snapshot)
    {
        if (words is not ([_] or [[not (>= '0' and <= '9'), ..], _]) || !long.TryParse(words[^1], out var number))
            return [];

        var statements = await snapshot.ReadAsync<StatementDrafted>(
            snapshot.Everything with
            {
                Subjects = [Subjects.Statement(number)],
            }
        );
        var events = Session.MayReadAll
            ? await snapshot.HeadersAsync(snapshot.Everything with { Positions = [number] })
            : [];
        return
        [
            .. from statement in statements
            where Session.OwnParty is null || statement.Event.Party == Session.OwnParty
            select new PageLink(
                $"Statement {number}",
                $"{statement.Event.Party}, {Glossary.Ranges($"{statement.Event.Period}")}",
                Link($"/statements/{number}")
            ),
            .. events.Select(header => new PageLink(
                $"Event {number}",
                $"{Glossary.Cell("type", header.Type)}, at {header.Time.WholeSecond().Local()}",
                Link($"/log/{number}")
            )),
        ];
    }

    private IEnumerable<PageLink> Named(FactBook reference)
    {
        var pages = Navigation
            .Items.Where(item => RequestContext.User.May(item.Right))
            .Select(item => new PageLink(item.Name, "A page", Link(item.Path)));
        return !Session.MayReadAll
            ? pages
            : pages
                .Concat(
                    reference
                        .Ever(FactTables.Parties)
                        .DistinctBy(row => row["party"])
                        .Select(row => new PageLink(
                            row["party"],
                            $"The party {row.Find("name")} {row.Find("eic")}",
                            Link("/", ("party", row["party"]))
                        ))
                )
                .Concat(
                    reference
                        .Ever(FactTables.Areas)
                        .DistinctBy(row => row["area"])
                        .Select(row => new PageLink(
                            row["area"],
                            $"The prices and flows of the area {row.Find("eic")}",
                            Link("/market", ("area", row["area"]))
                        ))
                )
                .Concat(
                    reference
                        .Ever(FactTables.Borders)
                        .SelectMany(row =>
                            ((string From, string To)[])[(row["area_a"], row["area_b"]), (row["area_b"], row["area_a"])]
                        )
                        .Distinct()
                        .Select(route => new PageLink(
                            $"{route.From} to {route.To}",
                            "A border",
                            Link("/congestion", ("from", route.From), ("to", route.To))
                        ))
                );
    }
}
