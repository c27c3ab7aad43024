using Ledger.Domain.Deliveries;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Delivering;

/// <summary>Proposes the table of expected deliveries from what a period has. It records nothing.</summary>
public sealed class ExpectReport() : Query<ReportQuery>("expect")
{
    internal static readonly Columns<ExpectedSeries> SeriesColumns = new()
    {
        { "table", series => series.Table.Name },
        { "product", series => series.Product?.Code },
        { "area", series => series.Area?.Code },
        { "from", series => series.From?.Code },
        { "to", series => series.To?.Code },
    };

    private const int ProposedDueDays = 1;

    private static readonly Parameter<DayRange> Like = Common.Period with
    {
        Name = "like",
        Help = "The period whose series are to be expected from now on",
        IsArgument = false,
    };

    private static readonly Columns<Proposal> Columns = new()
    {
        { "sender", proposal => proposal.Sender },
        { SeriesColumns, proposal => proposal.Series },
        { "due_days", _ => (long)ProposedDueDays },
        { "valid_from", proposal => proposal.FirstDay },
        { "valid_to", _ => (string?)null },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Recording,
            Title = "Proposed expectations",
            Summary = "The table of expected deliveries, proposed from what a period has",
            Details = "It records nothing. Check the table, and then import it.",
            Right = Right.ReadAll,
            Parameters = [Like, Common.AsOf],
            Columns = Columns,
            Examples = ["expect --like 2025-05 --out expected.csv"],
        };

    public override ReportQuery Read(Arguments given) => new(given.Get(Like), given.Get(Common.AsOf));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var days = await Deliveries.DaysWithBlocksAsync(snapshot, query.Period);
        var sightings = await session
            .Context.MapAsync("Reading", days, async day =>
                SightingsIn(await Deliveries.BlocksAsync(snapshot, day), snapshot.Reference)
            )
            .SelectMany(found => found)
            .ToListAsync(session.Cancellation);

        var all = Propose(sightings);
        var sparse = all.FindAll(proposal => proposal.Series.IsSparse && !proposal.IsAlwaysWhole);
        var proposed = all.Except(sparse).ToList();
        List<Message> notices = [];
        if (sparse.Count > 0)
            notices.Add(new SparseSeriesLeftOut(sparse.ConvertAll(proposal => proposal.Series)));
        if (proposed.FindAll(proposal => !proposal.IsAlwaysWhole) is [_, ..] holed)
            notices.Add(new ProposedSeriesHaveHoles(holed.ConvertAll(proposal => proposal.Series)));
        notices.Add(
            proposed.Count == 0 ? new NoSeriesToExpect(query.Period) : new ExpectationsProposed(proposed.Count)
        );
        return Report.Of(query.Title("Expected deliveries"), snapshot.At, proposed, Columns) with
        {
            UsualFormat = OutputFormat.Csv,
            Notices = notices,
        };
    }

    /// <summary>A day's sender is the user who first imported the series, since corrections often come from an officer.</summary>
    private static List<Sighting> SightingsIn(DayEvents events, FactBook reference)
    {
        var coverage = new DayCoverage(events.InForce(reference));
        var importers = events.Events.ToLookup(
            recorded => ExpectedSeries.Containing(((SeriesRecorded)recorded.Event).Key),
            recorded => recorded.Header.Actor.User
        );
        return
        [
            .. coverage.Present.Select(series => new Sighting(
                series,
                events.Day.Date,
                importers[series].First(),
                coverage.IsWhole(series)
            )),
        ];
    }

    private static List<Proposal> Propose(List<Sighting> sightings)
    {
        var days = sightings.Select(sighting => sighting.Day).ToHashSet();
        return
        [
            .. sightings
                .GroupBy(sighting => sighting.Series)
                .Select(same => new Proposal(
                    same.CountBy(sighting => sighting.User).MaxBy(user => user.Value).Key,
                    same.Key,
                    days.Min(),
                    same.Count(sighting => sighting.IsWhole) == days.Count
                ))
                .OrderBy(proposal => proposal.Sender, StringComparer.Ordinal)
                .ThenBy(proposal => $"{proposal.Series}", StringComparer.Ordinal),
        ];
    }

    private sealed record Sighting(ExpectedSeries Series, LocalDate Day, string User, bool IsWhole);

    private sealed record Proposal(string Sender, ExpectedSeries Series, LocalDate FirstDay, bool IsAlwaysWhole);
}

public sealed record SparseSeriesLeftOut(IReadOnlyList<ExpectedSeries> Series) : Message;

public sealed record ProposedSeriesHaveHoles(IReadOnlyList<ExpectedSeries> Series) : Message;

public sealed record NoSeriesToExpect(DayRange Period) : Message;

public sealed record ExpectationsProposed(int Count) : Message;
