using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;
using Ledger.UseCases.Days;
using Ledger.UseCases.Plausibility;

namespace Ledger.UseCases.Importing;

/// <summary>Gathers all that is said about an import: by its readers, by its review, and by the checks of plausibility.</summary>
internal sealed class ImportWarnings(Submission submission, List<Warning> implausible)
{
    /// <summary>Runs the checks of plausibility. They read history and may calculate days, so no lock should be held.</summary>
    public static async Task<ImportWarnings> FindAsync(
        Submission submission,
        ImportPlan plan,
        Actor actor,
        OperationContext context
    )
    {
        var today = MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant());
        var warnings = await ImportSurvey.WarningsAsync(submission, plan.Basis, today);
        if (plan.Review.Changed == 0 || plan.Days is not { } period)
            return new(submission, warnings);

        var ofFacts = plan.Review.DaysOfChangedFacts;
        warnings.AddRange(
            await LargeCorrections.FindAsync(
                plan.Basis,
                () => plan.Basis.WithAsync(plan.Assertions, actor, context),
                period,
                day =>
                    (plan.DayReviews.GetValueOrDefault(day)?.Changed ?? 0) + ofFacts.Count(days => days.Contains(day)),
                context
            )
        );
        return new(submission, warnings);
    }

    /// <summary>Gives the plain notices first, and then the warnings, which stand out better at the end.</summary>
    public List<Message> Notices(ImportPlan plan) =>
        [.. submission.Notices.Concat(plan.Review.Notices).Concat(implausible).OrderBy(notice => notice is Warning)];

    /// <summary>Leaves out the amounts, for a user who may not read them.</summary>
    public static List<Message> WithoutAmounts(IEnumerable<Message> notices) =>
        [
            .. notices
                .Select(notice =>
                    notice is Warning { Cause: CorrectionMovesParty } ? new Warning(new CorrectionIsLarge()) : notice
                )
                .Distinct(),
        ];

    /// <exception cref="RefusedException">There is a warning among the notices.</exception>
    public static void Refuse(IEnumerable<Message> notices)
    {
        if (notices.OfType<Warning>().ToList() is [_, ..] warnings)
            throw new RefusedException(new ImportHasWarnings(warnings.Count), warnings);
    }

    /// <summary>Gives the event that keeps the warnings, or none if there are no warnings.</summary>
    public List<PendingEvent> Events(ImportPlan plan, Func<Message, string> words)
    {
        var recorded = WarningRecords.Of(Notices(plan).OfType<Warning>(), submission, plan.Days ?? DayRange.All, words);
        return recorded.Warnings.Count == 0 ? [] : [PendingEvent.Of(recorded, recorded.Days)];
    }

    /// <summary>Tells for which days the import's reference data would count.</summary>
    public List<Message> Validities()
    {
        const int MostShown = 20;
        return submission
            .Facts.Where(fact => !FactTables.Timed.Contains(fact.Table) && fact.Table != FactTables.Layouts)
            .Where(fact => fact.Valid != DayRange.All || fact.Rows[0].Cells?.Find("date") is null)
            .GroupBy(fact => (fact.Table, fact.Valid), fact => fact.Key)
            .Select(same => new ReferenceDataWouldCount(same.Key.Table, [.. same], same.Key.Valid))
            .AtMost(MostShown);
    }
}

/// <summary>A strict import is refused. The refusal's details are the warnings.</summary>
public sealed record ImportHasWarnings(int Count) : Message;

public sealed record ReferenceDataWouldCount(string Table, IReadOnlyList<string> Keys, DayRange Valid) : Message;
