using Ledger.Evidence.EventFormats;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Checking;
using static Ledger.App.CommandLine.QuestionOptions;

namespace Ledger.App.CommandLine;

/// <summary>The verbs that recompute what the platforms do.</summary>
internal static class CheckVerbs
{
    private static readonly Option<bool> Record = Verb.Flag(
        "--record",
        "Record the computed values where the platform's differ or are missing"
    );
    private static readonly Option<string> Reason = Verb.Text("--reason", "TEXT", "Why");

    public static Verb[] All() => [Allocate(), .. CheckCatalog.All.Select(Of)];

    private static Verb Of(ListedCheck check) =>
        Verb.Showing(
            check.Name,
            check.About,
            [.. Usual, Rules, .. check.CanRecord ? [Record, Reason] : (Symbol[])[]],
            [
                $"{check.Name} 2025-06-02",
                check.CanRecord
                    ? $"{check.Name} 2025-06-02 --record --reason \"the platform's output was lost\""
                    : $"{check.Name} 2025-06 --format csv",
            ],
            (call, ledger) =>
                check.Answer(
                    new(
                        call.Question(),
                        call.ChosenRules(),
                        (call.Get(Record), call.Get(Reason)?.Trim()) switch
                        {
                            (true, { Length: > 0 } reason) => new(call.Actor, reason),
                            (false, null) => null,
                            _ => throw new RefusedException("--record and --reason go together."),
                        }
                    ),
                    ledger,
                    call.Context
                )
        );

    private static Verb Allocate()
    {
        var dryRun = Verb.Flag("--dry-run", "Record nothing, and hold the optimum against the allocation on record");
        var seconds = new Option<int>("--time-limit")
        {
            HelpName = "SECONDS",
            Description = "For each product of each application",
            DefaultValueFactory = _ => AllocateDayHandler.DefaultSeconds,
        };
        return Verb.Showing(
            "allocate",
            "Run and record one day's allocation of cross-zonal capacity to reserves",
            [RequiredPeriod, AsOfOption, dryRun, seconds, Reason],
            ["allocate 2025-06-03", "allocate 2025-06-03 --dry-run"],
            (call, ledger) =>
                AllocateDayHandler.HandleAsync(
                    new(call.Question(), Recording: call.Get(dryRun) ? null : new(call.Actor, call.Get(Reason))),
                    call.Get(seconds),
                    ledger,
                    call.Context
                )
        );
    }
}
