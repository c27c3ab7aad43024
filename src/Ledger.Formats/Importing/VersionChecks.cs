using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Importing;

/// <summary>Finds facts that the version of the rules in force on their days cannot read.</summary>
internal sealed class VersionChecks(FactBook reference, RuleBook ruleBook, Remarks remarks)
{
    public void Check(IEnumerable<Fact> facts)
    {
        foreach (var fact in facts)
        {
            if (fact is { Table: FactTables.ConstraintBids, Rows.Count: > 1 })
                CheckRecurringBid(fact);
            else if (fact is { Table: FactTables.Links, Rows: [{ Cells: { } link }] })
                CheckLink(link, fact.Valid);
            else if (fact is { Table: FactTables.PlatformCosts, Rows: [{ Cells: { } cost }] })
                CheckCost(cost);
        }
    }

    /// <summary>Version 1 has one row for each id.</summary>
    private void CheckRecurringBid(Fact fact)
    {
        var rows = fact.Over([]);
        var (first, second) = (fact.Rows[0], fact.Rows[1]);
        var isFaultyAlready =
            rows.Count < fact.Rows.Count
            || rows.Index().Any(row => rows.Take(row.Index).Any(other => Overlap(row.Item, other)));
        if (
            isFaultyAlready
            || rows.All(row => Has(RuleChange.RecurringConstraintBids, DayRange.Of(FactTables.GivenInterval(row))))
        )
            return;
        var otherFile = first.Source == second.Source ? null : first.Source.ToString();
        remarks.Fault(
            second.Source,
            second.Row,
            null,
            new ConflictingRows(fact.Key, fact.Valid, second.Cells, first.Cells, otherFile, first.Row)
        );

        static bool Overlap(Cells one, Cells other) =>
            FactTables.Overlap(FactTables.GivenInterval(one), FactTables.GivenInterval(other));
    }

    private void CheckLink(Cells link, DayRange days)
    {
        if (link.Find("reference_area") is not null && !Has(RuleChange.LinkReferenceArea, days))
            remarks.Notice(new NeedsLaterRules(LaterInput.ReferenceArea));
        if (link["mfrr_in_schedule"] is not ("yes" or "no") && !Has(RuleChange.SeparateMfrrInSchedule, days))
            remarks.Notice(new NeedsLaterRules(LaterInput.OneKindOfMfrr));
    }

    private void CheckCost(Cells cost)
    {
        if (
            cost.Find("period_from") is not null
            && !Has(RuleChange.CostPeriods, DayRange.Of(MarketTime.ParseDate(cost["date"])))
        )
            remarks.Notice(new NeedsLaterRules(LaterInput.BillPeriod));
    }

    private bool Has(RuleChange change, DayRange days) =>
        ruleBook.InForceDuring(days, reference).All(dated => dated.Version.Changes.Contains(change));
}

/// <summary>An input that version 1 of the rules does not read.</summary>
public enum LaterInput
{
    ReferenceArea,
    OneKindOfMfrr,
    BillPeriod,
}

/// <summary>An input is recorded for days whose version of the rules does not read it.</summary>
public sealed record NeedsLaterRules(LaterInput Input) : Message;
