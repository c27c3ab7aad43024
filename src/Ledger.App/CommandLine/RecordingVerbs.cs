using Ledger.App.Api;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Files;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Settling;

namespace Ledger.App.CommandLine;

/// <summary>The verbs that record inputs and runs.</summary>
internal static class RecordingVerbs
{
    public static Verb[] All() => [Import(), Withdraw(), Settle()];

    private static Verb Import()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files, folders or zips",
            Arity = ArgumentArity.OneOrMore,
        };
        var reason = Verb.Text("--reason", "TEXT", "Why. Needed to change a recorded value");
        var dryRun = Verb.Flag("--dry-run", "Show what it would do to each party, and record nothing");
        return new(
            "import",
            "Record files: all or nothing",
            [paths, reason, dryRun, .. ReadingOptions.All],
            [
                "import flows.csv prices.csv",
                "import june.zip",
                "import prices-v2.csv --dry-run",
                "import prices-v2.csv --reason \"MARI republished 2 June\"",
            ],
            async call =>
            {
                var command = new ImportFiles(InputFile.At(call.Get(paths)), call.Get(reason), call.ReadOptions());
                var ledger = await call.LedgerAsync();
                return await call.ShowAsync(
                    call.Get(dryRun)
                        ? (await PreviewImportHandler.HandleAsync(command, ledger, call.Actor, call.Context)).ToReport()
                        : (await ImportFilesHandler.HandleAsync(command, ledger, call.Actor, call.Context)).ToReport()
                );
            }
        );
    }

    private static Verb Withdraw()
    {
        var import = new Argument<long>("IMPORT") { Description = "The import's position in the log" };
        var reason = Verb.Text("--reason", "TEXT", "Why", required: true);
        return new(
            "withdraw",
            "Retract an import, by a new event",
            [import, reason],
            ["withdraw 42 --reason \"the wrong month's file\""],
            async call =>
                await call.ShowAsync(
                    await WithdrawImportHandler.HandleAsync(
                        new(call.Get(import), call.Get(reason)!),
                        await call.LedgerAsync(),
                        call.Actor,
                        call.Context
                    )
                )
        );
    }

    private static Verb Settle() =>
        Verb.Showing(
            "settle",
            "Record a run of the days whose inputs changed, and show the positions",
            [QuestionOptions.RequiredPeriod, QuestionOptions.Provisional, QuestionOptions.PartyOption],
            ["settle 2025-06", "settle 2025-06-02 --provisional"],
            (call, ledger) =>
                SettlePeriodHandler.AnswerAsync(
                    call.Question(),
                    call.Get(QuestionOptions.Provisional),
                    ledger,
                    call.Actor,
                    call.Context
                )
        );
}
