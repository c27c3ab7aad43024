using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>Runs the checks of the platforms for one day, and says in one table what each has found.</summary>
[Needs(Right.ReadAll)]
public sealed class VerdictsPage : LedgerPage
{
    public override string Title => "Verdicts on the platforms";

    public Grid Verdicts { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        var last = await Session.Ledger.Log.LastDayAsync(
            snapshot.DayInputs with
            {
                Days = Query.Period,
            },
            Session.Cancellation
        );
        var day = DayRange.Of(LocalDate.Min(last ?? Query.Period.First, Query.Period.Last));
        List<Judgement> judgements = [];
        foreach (var check in Catalogue.All.OfType<PlatformCheck>().Where(check => !check.SuitsLongPeriods))
            judgements.Add(await JudgeAsync(check, Query with { Period = day }));

        var sorted = judgements
            .OrderBy(one =>
                one.Verdict switch
                {
                    "differs" => 0,
                    "gaps" => 1,
                    "calculated" => 2,
                    _ => 3,
                }
            )
            .ToList();
        var grid = Grid.Of(
            $"For {day}",
            sorted,
            new()
            {
                { "check", one => one.Check.Declaration.Title },
                { "result", one => one.Verdict },
                { "differences", one => one.Found?.Count },
                { "worth_eur", one => one.Found?.Moved },
                { "checks", one => one.Check.Declaration.Summary },
            }
        );
        var links = grid
            .Rows.Zip(sorted)
            .ToDictionary(pair => pair.First, pair => Link($"/checks/{pair.Second.Check.Verb}", ("period", day)));
        Verdicts = grid with { Link = (row, column) => column == "check" ? links[row] : null };
    }

    private async Task<Judgement> JudgeAsync(PlatformCheck check, ReportQuery query)
    {
        try
        {
            var report = await AskAsync(check, new(query));
            var verdict =
                report.HasDifference ? "differs"
                : report.HasGaps ? "gaps"
                : await report.Rows.AnyAsync(Session.Cancellation) ? "calculated"
                : "nothing to check";
            return new(check, verdict, report.Notices.OfType<DifferencesFound>().FirstOrDefault());
        }
        catch (GapsException)
        {
            return new(check, "gaps", null);
        }
    }

    private sealed record Judgement(PlatformCheck Check, string Verdict, DifferencesFound? Found);
}
