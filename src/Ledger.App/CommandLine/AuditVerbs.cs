using Ledger.App.Api;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Files;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Explaining;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reconciling;
using static Ledger.App.CommandLine.QuestionOptions;

namespace Ledger.App.CommandLine;

/// <summary>The verbs that say why an amount is what it is.</summary>
internal static class AuditVerbs
{
    public static Verb[] All() => [Explain(), Diff(), Changes(), Reconcile(), Sources(), Source()];

    private static Verb Explain()
    {
        var at = Verb.Text("--at", "TIME", "The quarter-hour, and within it the cycle, to show in full");
        var product = Verb.Text("--product", "PRODUCT", "Only this product");
        var component = Verb.Text("--component", "COMPONENT", "Only this component");
        return Verb.Showing(
            "explain",
            "From a party's total down to formula, article, inputs and source rows",
            [.. Usual, at, product, component],
            ["explain 2025-06 --party ELIA", "explain 2025-06-02 --party ELIA --at 2025-06-02T12:00:08 --product afrr"],
            async (call, ledger) =>
            {
                var query = call.Question() is { Party: not null } asked
                    ? asked
                    : throw new RefusedException("Say whose amounts to explain, with --party.");
                Instant? time = call.Get(at) is { } text ? Moments.ParseTime(text, query.Period) : null;
                return ExplanationReport.Of(
                    await ExplainAmountHandler.HandleAsync(
                        new(query, time, call.Get(product), call.Get(component)),
                        ledger,
                        call.Context
                    )
                );
            }
        );
    }

    private static Verb Diff()
    {
        var from = Verb.Text("--from", "POSITION|TIME", "The earlier moment", required: true);
        var to = Verb.Text("--to", "POSITION|TIME", "The later moment. Default: now");
        return Verb.Showing(
            "diff",
            "Each party's change between two moments, by the import that caused it",
            [.. Usual, from, to, Provisional],
            ["diff 2025-06 --from 1200 --to 1350", "diff 2025-06 --from 2025-07-01"],
            (call, ledger) =>
                DiffReport.AnswerAsync(
                    call.Get(to) is { } later
                        ? call.Question() with
                        {
                            AsOf = Moments.ParseAsOf(later),
                        }
                        : call.Question(),
                    Moments.ParseAsOf(call.Get(from)!),
                    call.Get(Provisional),
                    ledger,
                    call.Context
                )
        );
    }

    private static Verb Changes()
    {
        var import = new Argument<long>("IMPORT") { Description = "The import's position in the log" };
        return Verb.Showing(
            "changes",
            "The values that an import replaced, before and after",
            [import],
            ["changes 42"],
            (call, ledger) => ChangesReport.AnswerAsync(call.Get(import), ledger, call.Context)
        );
    }

    private static Verb Reconcile()
    {
        var file = new Argument<string>("FILE")
        {
            Description =
                "Figures by line, day or month: party, amount_eur, and any of start, day, month, product, component, area, from, to",
        };
        var period = Verb.Text("--period", "PERIOD", "The days of figures that name no time. Default: all days");
        var tolerance = new Option<decimal>("--tolerance")
        {
            HelpName = "EUR",
            Description = "How far each figure may be off. Default: 0",
        };
        var complete = Verb.Flag("--complete", "The file should have every party and product");
        var all = Verb.Flag("--all", "List the figures that agree too");
        return Verb.Showing(
            "reconcile",
            "Compare someone else's figures with ours",
            [file, period, tolerance, complete, all, AsOfOption, PartyOption, .. ReadingOptions.All],
            ["reconcile agent-june.csv --tolerance 0.05", "reconcile totals.csv --period 2025-06"],
            (call, ledger) =>
            {
                var query = call.Get(period) is { } days
                    ? call.Question() with
                    {
                        Period = DayRange.ParsePeriod(days),
                    }
                    : call.Question();
                var input =
                    Path.Exists(call.Get(file)) && !Directory.Exists(call.Get(file))
                        ? InputFile.At([call.Get(file)])[0]
                        : throw new RefusedException($"{call.Get(file)}: there is no such file.");
                return ReconcileHandler.HandleAsync(
                    new(input, query, call.Get(tolerance), call.Get(complete), call.Get(all), call.ReadOptions()),
                    ledger,
                    call.Context
                );
            }
        );
    }

    private static Verb Sources() =>
        Verb.Showing(
            "sources",
            "The imported files that the ledger keeps",
            [OptionalPeriod, AsOfOption],
            ["sources 2025-06"],
            async (call, ledger) =>
                await SourceFiles.ListAsync(
                    call.Question(),
                    await ledger.AsOfAsync(call.Question().AsOf, call.Context.Cancellation)
                )
        );

    private static Verb Source()
    {
        var name = new Argument<string>("FILE")
        {
            Description = "The start of its hash, its name, or its import's position",
        };
        return new(
            "source",
            "An imported file, byte for byte",
            [name],
            ["source 3f9a1c0b77de --out prices.csv"],
            async call =>
            {
                var ledger = await call.LedgerAsync();
                var file = await SourceFiles.FindAsync(
                    call.Get(name),
                    await ledger.AsOfAsync(null, call.Context.Cancellation)
                );
                await call.Output.WriteBytesAsync(stream =>
                    ledger.Log.CopySourceAsync(file.Sha256, stream, call.Context.Cancellation)
                );
                return ExitStatus.Done;
            }
        );
    }
}
