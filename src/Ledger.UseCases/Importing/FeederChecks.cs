using Ledger.Domain.Deliveries;
using Ledger.Domain.Inputs;
using Ledger.Formats.Importing;
using Ledger.UseCases.ManagingUsers;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Importing;

/// <summary>Holds an import by a feeder to what that feeder may deliver.</summary>
internal sealed class FeederChecks
{
    private const int MostShown = 20;

    /// <summary>These tables govern what other senders deliver, so a feeder needs them named in its limits.</summary>
    private static readonly string[] GoverningTables =
    [
        FactTables.Layouts,
        FactTables.ExpectedDeliveries,
        FactTables.SettlementCalendar,
        FactTables.BillingDetails,
    ];

    /// <summary>This reference data can move amounts. Exchange rates can too, but they are a feeder's normal work.</summary>
    private static readonly string[] TermsTables =
    [
        FactTables.SharingKeys,
        FactTables.Parameters,
        FactTables.Areas,
        FactTables.Borders,
        FactTables.Links,
        FactTables.Regions,
        FactTables.Members,
        FactTables.Applications,
        FactTables.Holidays,
        FactTables.PlatformCosts,
    ];

    private static readonly string[] AreaColumns = ["area", "area_a", "area_b", "from", "to"];

    private readonly FeederLimits _limits;
    private readonly FactBook _recorded;
    private readonly FinalDays _finalDays;
    private readonly ReferenceData _reference;

    private FeederChecks(FeederLimits limits, FactBook recorded, FinalDays finalDays) =>
        (_limits, _recorded, _finalDays, _reference) = (limits, recorded, finalDays, new(recorded));

    /// <summary>Does nothing unless the acting user's account is a feeder's.</summary>
    /// <exception cref="ForbiddenException">The import has something that this feeder may not record.</exception>
    public static async Task RefuseAsync(Submission submission, ImportPlan plan, LedgerSession session)
    {
        var user = (await Accounts.InForceAsync(session)).Named(session.Actor.User)?.Event.User;

        // An account that is revoked while its files are read must not lose its limits by that.
        if (user is null && !session.MayReadAll)
            throw new ForbiddenException(new NoSuchUser(session.Actor.User));
        if (user?.Role != Role.Feeder)
            return;

        // Only a limit to areas needs the recorded rows of timed tables, of which there may be very many.
        var versions = user.Limits.Areas.Count == 0 ? [] : await ImportPlan.VersionsAsync(plan.Basis, submission.Facts);
        var checks = new FeederChecks(
            user.Limits,
            ImportPlan.InForce(plan.Basis, versions),
            await FinalDays.ForAsync(submission.Facts, plan.Basis)
        );
        var faults = submission.Facts.Select(checks.Check).OfType<Message>().Concat(checks.CheckBlocks(submission));
        if (faults.AtMost(MostShown) is [_, ..] found)
            throw new ForbiddenException(new FeederMayNotImport(user.Name, user.Limits), found);
    }

    private static List<Area> AreasIn(Cells row) =>
        [.. AreaColumns.Select(row.Find).OfType<string>().Distinct().Select(code => new Area(code))];

    /// <summary>Names the first row of each series that lies outside the limits.</summary>
    private IEnumerable<Message> CheckBlocks(Submission submission)
    {
        HashSet<SeriesKey> refused = [];
        foreach (var (day, blocks) in submission.Blocks)
        {
            foreach (var block in blocks)
            {
                var cause = OutsideLimits(SeriesTable.NameFor(block.Key.Kind), [.. block.Key.Areas], DayRange.Of(day));
                if (cause is not null && refused.Add(block.Key))
                {
                    var opened = submission.Open(block);
                    yield return new RowIsForbidden(opened.Source, opened.Steps.Rows.Min(), cause);
                }
            }
        }
    }

    private RowIsForbidden? Check(Fact fact)
    {
        if (!_limits.Allows(fact.Table))
            return At(fact.Rows[0], new TableOutsideLimits(fact.Table));

        if (_limits.Areas.Count == 0 && FactTables.Timed.Contains(fact.Table))
            return null;

        foreach (var row in fact.Rows)
        {
            if (row.Cells is { } cells && OutsideLimits(fact, cells, fact.Valid) is { } cause)
                return At(row, cause);
        }

        // A row also acts on what it replaces or erases, and under the same id that may lie in another area.
        foreach (var effect in FactEffect.Of(fact, _recorded))
        {
            if (effect.Before.Any(old => OutsideLimits(fact, old, effect.Days) is not null))
                return At(fact.Rows[0], new ReplacesOutsideLimits(fact.Table, fact.Key));
            if (GoverningTables.Contains(fact.Table) && !_limits.Tables.Contains(fact.Table))
                return At(fact.Rows[0], new TableGovernsOthers(fact.Table));
            if (TermsTables.Contains(fact.Table) && FinalDaysOf(fact, effect) is [_, ..] final)
                return At(fact.Rows[0], new TermsOfFinalDays(fact.Table, fact.Key, final));
        }
        return null;

        static RowIsForbidden At(FactRow row, Message cause) => new(row.Source, row.Row, cause);
    }

    private List<DayRange> FinalDaysOf(Fact fact, FactEffect effect) =>
        [.. effect.DaysConcerned(fact.Table).Distinct().SelectMany(_finalDays.Among)];

    private Message? OutsideLimits(Fact fact, Cells row, DayRange valid)
    {
        if (_limits.Areas.Count == 0)
            return null;

        var days = FactTables.Timed.Contains(fact.Table) ? DayRange.Of(FactTables.IntervalOf(fact.Table, row)) : valid;
        return OutsideLimits(fact.Table, AreasIn(row), days);
    }

    /// <summary>One end of a border is enough. A value of no area bears on all areas, so its table must be named.</summary>
    private Message? OutsideLimits(string table, List<Area> areas, DayRange days)
    {
        if (!_limits.Allows(table))
            return new TableOutsideLimits(table);
        if (_limits.Areas.Count == 0)
            return null;
        if (areas.Count == 0)
            return _limits.Tables.Contains(table) ? null : new TableConcernsAllAreas(table);

        return areas.Exists(area => IsOwn(area, days.First) && IsOwn(area, days.Last))
            ? null
            : new AreasOutsideLimits(areas);
    }

    private bool IsOwn(Area area, LocalDate day) =>
        _limits.Areas.Contains(area)
        || (_reference.AreaOn(day, area)?.Zone is { } zone && _limits.Areas.Contains(zone));
}

public sealed record FeederMayNotImport(string User, FeederLimits Limits) : Message;

public sealed record RowIsForbidden(Source Source, int Row, Message Cause) : Message;

public sealed record TableOutsideLimits(string Table) : Message;

public sealed record AreasOutsideLimits(IReadOnlyList<Area> Areas) : Message;

public sealed record ReplacesOutsideLimits(string Table, string Key) : Message;

public sealed record TableConcernsAllAreas(string Table) : Message;

public sealed record TableGovernsOthers(string Table) : Message;

public sealed record TermsOfFinalDays(string Table, string Key, IReadOnlyList<DayRange> Days) : Message;
