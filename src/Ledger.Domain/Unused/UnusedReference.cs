using Ledger.Domain.Billing;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Unused;

/// <summary>
/// Sorts the reference data of a day into used and unused. Parties, borders, holidays and votes are left out: they serve
/// the import, later days and the check of decisions, whatever happens on this day.
/// </summary>
internal sealed class UnusedReference
{
    private static readonly string[] Tables =
    [
        FactTables.Parameters,
        FactTables.SharingKeys,
        FactTables.Rates,
        FactTables.Regions,
        FactTables.Links,
        FactTables.Areas,
        FactTables.Applications,
        FactTables.Members,
        FactTables.PlatformCosts,
    ];

    /// <summary>These parameters are read before any rule is, or outside the rules.</summary>
    private static readonly string[] AlwaysRead =
    [
        DayRegister.RulesVersionParameter,
        DayRegister.RulesParameter,
        DayRegister.OperatorParameter,
        BillingTerms.AgentParameter,
        BillingTerms.PaymentDaysParameter,
    ];

    private readonly SettlementDayContext _context;
    private readonly DayUsage _usage;

    public UnusedReference(SettlementDayContext context, DayUsage usage, Func<Source, bool> isBuiltIn)
    {
        (_context, _usage) = (context, usage);
        var (facts, day) = (context.Inputs.Reference.Facts, context.Day.Date);
        foreach (var table in Tables)
        {
            foreach (var key in facts.Keys(table))
            {
                var latest = facts.History(table, key).LastOrDefault(fact => fact.Valid.Contains(day));
                if (
                    latest is not null
                    && !isBuiltIn(latest.Rows[0].Source)
                    && facts.On(day, table, key) is [var row, ..]
                    && Concerns(row, day)
                )
                    Sort(table, key, row, latest.Valid);
            }
        }
    }

    public List<UnusedInput> Unused { get; } = [];
    public List<string> Used { get; } = [];

    /// <summary>A rate and a bill are on record for good, but each is meant for its own date.</summary>
    private static bool Concerns(Cells row, LocalDate day) => row.Find("date") is not { } date || date == day.Iso();

    private void Sort(string table, string key, Cells row, DayRange valid)
    {
        var name = valid == DayRange.All ? key : $"{key} ({valid})";
        if (IsRead(table, key, row))
            Used.Add($"{table} {name}");
        else
            Unused.Add(new(table, name, LikelyReason(table, key, row), [_context.Day.Whole]));
        foreach (var column in LaterColumns.UnreadIn(_context, table, row))
            Unused.Add(new($"values of {column}", name, LaterColumns.Reason, [_context.Day.Whole]));
    }

    private bool IsRead(string table, string key, Cells row) =>
        _usage.HasReference(table, key)
        || table switch
        {
            FactTables.Parameters when AlwaysRead.Contains(key) => true,
            FactTables.Rates => _context.Register.WasAsked(table, row["currency"]),
            FactTables.Applications => _context
                .Inputs.KeysOf(SeriesKind.Allocated)
                .Any(allocation => allocation.Name is null || allocation.Name == key),
            FactTables.Members => _context.Register.Bills().Count > 0,
            FactTables.PlatformCosts => true,
            _ => _context.Register.WasAsked(table, key),
        };

    private string LikelyReason(string table, string key, Cells row) =>
        table switch
        {
            FactTables.Parameters when !_context.Register.KnowsParameter(key) => LaterColumns.Reason,
            FactTables.SharingKeys when row.Find("from") is not null && !_context.Applies(RuleChange.DirectedKeys) =>
                LaterColumns.Reason,
            FactTables.SharingKeys when !_context.Applies(RuleChange.ZonesHoldForAreas) =>
                "no exchange is on record between exactly these two areas",
            FactTables.SharingKeys =>
                "no exchange is on record in their direction or on their border, or another key comes before them",
            FactTables.Rates => "no price that is needed is in their currency",
            FactTables.Regions => "no netting amount of their region is pooled",
            FactTables.Links => "their border has no metering, schedule or frequency response",
            FactTables.Members => "no cost of the platform falls due",
            _ => "no value on record depends on them",
        };
}
