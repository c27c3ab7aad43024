using System.Text;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Links;
using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Importing;

/// <summary>What recording a submission on top of a snapshot would mean.</summary>
/// <param name="Assertions">Its events, without the one that opens the commit.</param>
/// <param name="RepeatsImport">The import whose files it repeats, if all their values are still in force.</param>
/// <param name="OwnReason">What higher revisions bring, if every change comes from one.</param>
public sealed record ImportPlan(
    Snapshot Basis,
    Review Review,
    IReadOnlyList<PendingEvent> Assertions,
    long? RepeatsImport,
    IReadOnlyDictionary<LocalDate, Review> DayReviews,
    string? OwnReason
)
{
    private const int FactsPerEvent = 2_000;
    private const int SubjectsPerQuery = 100_000;

    public DayRange? Days => DayRange.Around(Assertions.Select(draft => draft.Days).OfType<DayRange>());

    /// <summary>Gives a digest that changes if the files are read otherwise, or if a value that they replace has changed.</summary>
    public async Task<Digest> DigestAsync()
    {
        // Only the first changes are known one by one. For the others, any later input of the same days has to count.
        var inputs =
            Review.Changed > Review.Changes.Count && Days is { } days
                ? await Basis.HeadersAsync(Basis.InForce.Of<ImportRecorded>() with { Days = days })
                : [];
        IEnumerable<string> parts =
        [
            .. Assertions.Select(draft => Digest.Of(draft.Payload()).Hex),
            $"{Review.Added} {Review.Changed} {Review.Repeated}",
            .. Review.Changes.Select(change => $"{change.What} {change.Before}"),
            .. inputs.Select(import => $"{import.Position}"),
        ];
        return Digest.Of(Encoding.UTF8.GetBytes(string.Join('\n', parts)));
    }

    /// <param name="earlier">A plan for the same submission at an earlier position. Its days are reviewed again only if they changed.</param>
    public static async Task<ImportPlan> OfAsync(
        Submission submission,
        Snapshot snapshot,
        ImportPlan? earlier,
        OperationContext context
    )
    {
        if (earlier?.Basis.Position == snapshot.Position)
            return earlier;
        var days = await ReviewDaysAsync(submission, snapshot, earlier, context);

        var versions = await VersionsAsync(snapshot, submission.Facts);
        var review = Review.Merge([
            Review.OfFacts(
                submission.Facts,
                InForce(snapshot, versions),
                snapshot.RuleBook,
                await FinalDays.ForAsync(submission.Facts, snapshot)
            ),
            .. days.Values,
        ]);

        review.Notices.UnionWith(Clash.Notices(days.Values.SelectMany(day => day.Clashes)));
        review.Notices.UnionWith(await SwappedAsync(submission, snapshot));
        var bank = await BankImport.PlanAsync(submission.BankFiles, snapshot);
        (review.Added, review.Repeated) = (review.Added + bank.Added, review.Repeated + bank.Repeated);
        review.Notices.UnionWith(bank.Notices);

        var ever = new FactBook(versions.SelectMany(facts => facts.Event.Facts));
        var facts =
            from fact in submission.Facts
            group fact by (fact.Table, Days: DaysOf(fact, ever)) into same
            from chunk in same.Chunk(FactsPerEvent)
            select PendingEvent.Of(new FactsRecorded(same.Key.Table, chunk), same.Key.Days);
        var blocks = submission.Blocks.SelectMany(
            day => day.Value,
            (day, block) => PendingEvent.Of<SeriesRecorded>(submission.Spill, block.Payload, day.Key)
        );
        return new(
            snapshot,
            review,
            [.. facts, .. blocks, .. bank.Events],
            review.Added + review.Changed == 0 ? await RepeatedImportAsync(submission, snapshot) : null,
            days,
            OwnReasonOf(submission, review, await RevisionsAsync(snapshot, submission.Versions))
        );
    }

    /// <summary>
    /// The days that a fact can affect. A timed one overrides every earlier version of itself, wherever that lay, so it
    /// covers their days too, withdrawn or not: no reader of one day can then miss that the thing has moved away.
    /// </summary>
    public static DayRange? DaysOf(Fact fact, FactBook earlier) =>
        FactTables.Timed.Contains(fact.Table)
            ? DayRange.Around(
                earlier
                    .History(fact.Table, fact.Key)
                    .Append(fact)
                    .SelectMany(version => version.Over([]))
                    .Select(row => DayRange.Of(FactTables.IntervalOf(fact.Table, row)))
            )
            : DayRange.All;

    /// <summary>The events with earlier versions of the timed ones among <paramref name="facts"/>, withdrawn or not.</summary>
    internal static async Task<List<Recorded<FactsRecorded>>> VersionsAsync(Snapshot snapshot, IEnumerable<Fact> facts)
    {
        SortedDictionary<long, Recorded<FactsRecorded>> versions = [];
        var things = facts.Where(fact => FactTables.Timed.Contains(fact.Table)).Select(Subjects.Thing);
        foreach (var subjects in things.Chunk(SubjectsPerQuery))
        {
            foreach (
                var recorded in await snapshot.ReadAsync<FactsRecorded>(
                    snapshot.Everything with
                    {
                        Subjects = subjects,
                    }
                )
            )
                versions.TryAdd(recorded.Position, recorded);
        }
        return [.. versions.Values];
    }

    /// <summary>The revisions in force of these documents.</summary>
    internal static async Task<List<DocumentVersion>> RevisionsAsync(
        Snapshot snapshot,
        List<DocumentVersion> versions
    ) =>
        versions.Count == 0
            ? []
            :
            [
                .. (
                    await snapshot.ReadAsync<ImportRecorded>(
                        snapshot.InForce with
                        {
                            Subjects = versions.ConvertAll(Subjects.Document),
                        }
                    )
                ).SelectMany(import => import.Event.Documents),
            ];

    internal static FactBook InForce(Snapshot snapshot, List<Recorded<FactsRecorded>> versions) =>
        snapshot.Reference.With(
            versions.Where(facts => !snapshot.IsWithdrawn(facts.Position)).SelectMany(facts => facts.Event.Facts)
        );

    private static async Task<SortedDictionary<LocalDate, Review>> ReviewDaysAsync(
        Submission submission,
        Snapshot snapshot,
        ImportPlan? earlier,
        OperationContext context
    )
    {
        if (DayRange.Around(submission.Blocks.Keys.Select(DayRange.Of)) is not { } period)
            return [];
        var touched = await snapshot.LatestAsync(
            snapshot.DayInputs with
            {
                Days = period,
                After = earlier?.Basis.Position ?? 0,
            }
        );
        var hasNewWithdrawals = snapshot.Withdrawals.Count > earlier?.Basis.Withdrawals.Count;
        var reference = snapshot.Reference.With(submission.Facts.Where(fact => !FactTables.Timed.Contains(fact.Table)));
        var reviews = context.MapAsync("Comparing", submission.Blocks.ToList(), async day =>
        {
            var isTouched = hasNewWithdrawals || touched.Exists(change => change.Days.Contains(day.Key));
            if (!isTouched && earlier is not null)
                return (day.Key, earlier.DayReviews[day.Key]);

            var events = isTouched ? await snapshot.EventsAsync(day.Key) : null;
            var review = events is not null
                ? Review.OfBlocks(day.Value.ConvertAll(submission.Open), events)
                : new()
                {
                    Added = day.Value.Sum(block => (long)block.Values),
                    Repeated = day.Value.Sum(block => (long)block.Voids),
                };
            var register = snapshot.RuleBook.InForceOn(day.Key, reference).RegisterOn(day.Key, reference);
            review.Clashes.AddRange(new DayClashes(submission, new(day.Key), events, register).All());
            return (day.Key, review);
        });
        return new(await reviews.ToDictionaryAsync(cancellationToken: context.Cancellation));
    }

    private static string? OwnReasonOf(Submission submission, Review review, List<DocumentVersion> recorded)
    {
        var highest = recorded
            .GroupBy(version => version.Name)
            .ToDictionary(same => same.Key, same => same.Max(version => version.Revision));
        if (
            submission.Versions.Find(version => version.Revision < highest.GetValueOrDefault(version.Name)) is
            { } overtaken
        )
            throw new RefusedException(new RevisionOvertaken(overtaken));
        var higher = submission
            .Documents.Where(document =>
                document.Version is { } version
                && version.Revision > highest.GetValueOrDefault(version.Name, int.MaxValue)
            )
            .ToList();
        return higher.Count == 0 || !review.ChangedBy.IsSubsetOf(higher.Select(document => document.Source))
            ? null
            : string.Join(
                "; ",
                Phrases.Capped(
                    [
                        .. higher
                            .Select(document =>
                                $"{document.Version}, in place of revision {highest[document.Version!.Name]}"
                            )
                            .Distinct(),
                    ],
                    5
                )
            );
    }

    /// <summary>Holds the submission's metering and schedules against each other, and against those on record.</summary>
    private static async Task<List<Message>> SwappedAsync(Submission submission, Snapshot snapshot)
    {
        List<Finding> found = [];
        foreach (var (date, blocks) in submission.Blocks.Where(day => day.Value.Exists(block => IsLink(block.Key))))
        {
            var recorded = await snapshot.EventsAsync(date);
            var inputs = new DayInputs(
                recorded.Day,
                recorded
                    .Blocks.Where(block => IsLink(block.Key))
                    .Concat(blocks.Where(block => IsLink(block.Key)).Select(submission.Open)),
                new([]),
                snapshot.Reference
            );
            var notices = new Findings(recorded.Day);
            SwappedDirection.Note(new(inputs, new(recorded.Day)), recorded.Day, notices);
            found.AddRange(notices.ToList());
        }
        return
        [
            .. found
                .As(FindingRole.Plain)
                .OfType<RulesFound>()
                .Select(swapped => new Warning(swapped)
                {
                    Scope = new(DayRange.Around(swapped.Findings.Select(finding => DayRange.Of(finding.Range)))!.Value),
                }),
        ];

        static bool IsLink(SeriesKey key) => key.Product == Product.Metered || key.Product == Product.Scheduled;
    }

    private static async Task<long?> RepeatedImportAsync(Submission submission, Snapshot snapshot)
    {
        var hashes = submission.Files.Select(kept => kept.File.Sha256).ToList();
        var imports = await snapshot.ReadAsync<ImportRecorded>(
            snapshot.InForce with
            {
                Subjects = hashes.ConvertAll(Subjects.File),
            }
        );
        return hashes.Except(imports.SelectMany(import => import.Event.Files, (_, file) => file.Sha256)).Any()
            ? null
            : imports.LastOrDefault()?.Position ?? 0;
    }
}

public sealed record RevisionOvertaken(DocumentVersion Version) : Message;
