using System.Text;
using Ledger.App.Messages;
using Ledger.Evidence.Log;
using Ledger.Formats.Europe;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.Formats.Samples;
using Ledger.UseCases.Founding;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Settling;

namespace Ledger.App.CommandLine;

/// <summary>The main job on synthetic data, told in one screen: settle, correct, rerun, and look back.</summary>
internal sealed class Demo() : TerminalOperation("demo")
{
    private const string Reason = "MARI republished Belgium's evening prices";
    private const int PartiesShown = 3;

    private static readonly SyntheticMarket Market = new(SyntheticMarket.DefaultStart);

    private static readonly Parameter<bool> ThenServe = Parameter.Flag(
        "serve",
        "Then serve the web pages on this data"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Starting,
            Title = "Demo",
            Summary = "Settle a synthetic European day, correct it, and show what changed",
            Details = "It uses a temporary ledger unless one is named, and refuses a ledger that has real inputs.",
            Parameters = [ThenServe, Serve.Urls],
            Examples = ["demo", "demo --serve", "demo --ledger /tmp/try"],
        };

    public override async Task<ExitStatus> RunAsync(Arguments given, CommandContext call)
    {
        var scratch = Directory.CreateTempSubdirectory("tso-ledger-demo-").FullName;
        try
        {
            var isTemporary = call.Folder is null && call.Connection is null;
            if (isTemporary)
                call.Folder = Path.Combine(scratch, "ledger");
            var inputs = Path.Combine(scratch, "inputs");
            var generating = Task.Run(() => Market.WriteTo(inputs, call.Context));
            var opening = call.SessionAsync();
            await Task.WhenAll(generating, opening);
            var status = await TellAsync(
                call,
                await opening,
                [.. InputFile.At([inputs]).Select(file => file with { Name = Path.GetFileName(file.Name) })],
                isTemporary
            );
            // Two users, since approving takes another.
            return given.Get(ThenServe) && status == ExitStatus.Done
                ? await Serve.RunAsync(Serve.SettingsOf(given, call), call, call.Actor.User, "demo-approver")
                : status;
        }
        finally
        {
            await call.DisposeAsync();
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static async Task<ExitStatus> TellAsync(
        CommandContext call,
        LedgerSession session,
        List<InputFile> files,
        bool isTemporary
    )
    {
        var day = Market.Period;
        await RefuseRealLedgerAsync(await session.SnapshotAsync());

        var import = await new ImportCommand().RunAsync(new(files, "Synthetic data of the demo"), session);
        var imported = import
            .Notices.OfType<ImportStored>()
            .Sum(stored => stored.Counts.Added + stored.Counts.Changed + stored.Counts.Repeated);
        var first = await Runs.RecordAsync(new(day), session);
        var before = await NetAsync(new PositionsReport().RunAsync(new(day), session));

        var prices = $"product,area,start,end,price\nmfrr-sa,BE,{day} 19:00,{day} 20:00,480\n";
        var correction = await new ImportCommand().RunAsync(
            new([InputFile.Of($"{SyntheticMarket.Prefix}correction.csv", Encoding.UTF8.GetBytes(prices))], Reason),
            session
        );
        var rerun = await Runs.RecordAsync(new(day), session);
        var after = await NetAsync(new PositionsReport().RunAsync(new(day), session));
        var then = await NetAsync(
            new RecomputeReport().RunAsync(new(new(day, new AsOf.Position(first.At.Position))), session)
        );

        var changes = Report.Of(
            "Who gains and loses",
            rerun.At,
            after
                .Keys.Where(party => after[party] != before[party])
                .OrderByDescending(party => (after[party] - before[party]).Cents),
            new()
            {
                { "party", party => party },
                { "first_run_eur", party => before[party] },
                { "adjustment_eur", party => after[party] - before[party] },
                { "now_eur", party => after[party] },
                { "as_it_stood_eur", party => then[party] },
            }
        );
        if (call.Output.Format != OutputFormat.Table)
            return await call.ShowAsync(changes);

        var ranked = before.OrderByDescending(party => party.Value.Cents).ToList();
        var isSame = before.Count == then.Count && !before.Except(then).Any();
        call.Say(Array.Empty<string>());
        await call.Output.WriteTextAsync(async text =>
        {
            await text.WriteAsync(
                $"""
                A synthetic European day, {day}. The TSOs are real; every figure is invented.

                1. import   {imported:N0} values: aFRR and netting every 4 s, mFRR, RR and HVDC links.
                2. settle   Run {first.Run}. The largest positions of {before.Count} parties, which sum to {before.Sum(
                    party => party.Value
                )} EUR:


                """
            );
            foreach (var (paid, paying) in ranked.Take(PartiesShown).Zip(Enumerable.Reverse(ranked)))
                await text.WriteAsync(
                    $"   {paid.Key, -10} is paid {paid.Value.Eur, 11:N2}      {paying.Key, -10} pays {-paying.Value.Eur, 11:N2}\n"
                );
            await text.WriteAsync(
                $"""

                3. import   A correction, "{Reason}":
                            mFRR at 480 EUR/MWh from 19:00 to 20:00. The old values stay on record.
                4. settle   Run {rerun.Run}. Who gains and loses, and the day as it stood at event {first.At.Position}:


                """
            );
            await IndentedAsync(text, changes);
            await text.WriteAsync(
                $"""

                5. recompute --as-of {first.At.Position}   {(
                    isSame
                        ? "gives the first run again, to the cent, from the events alone."
                        : "DIFFERS from the first run."
                )}

                {(
                    isTemporary
                        ? "To keep the ledger and look around: tso-ledger demo --ledger DIR"
                        : $"Look around with: positions {day}, adjustments {day}, congestion {day}, log"
                )}

                """
            );
        });
        return isSame && correction.Notices[^1] is ImportStored ? ExitStatus.Done : ExitStatus.Difference;
    }

    /// <summary>Events cannot be removed, so invented figures must never reach a ledger with real ones.</summary>
    private static async Task RefuseRealLedgerAsync(Snapshot snapshot)
    {
        var files = (await snapshot.ReadAsync<ImportRecorded>(snapshot.Everything)).SelectMany(import =>
            import.Event.Files
        );
        if (
            files.FirstOrDefault(file =>
                !file.Name.StartsWith(SyntheticMarket.Prefix, StringComparison.Ordinal)
                && file.Name != OpenLedger.RulesVersionFile
                && !EuropeanRegister.Files.Any(own => own.Name == file.Name)
            ) is
            { } real
        )
            throw new RefusedException(new DemoNeedsNewLedger(real.Name));
    }

    private static async Task<Dictionary<string, Money>> NetAsync(Task<Report> positions) =>
        await (await positions).Summary!.Rows.ToDictionaryAsync(row => row[0].Text!, row => row[1].Money!.Value);

    private static async Task IndentedAsync(TextWriter text, Report report)
    {
        await using var table = new StringWriter();
        await TextReport.WriteRowsAsync(report, table);
        foreach (var line in table.ToString().TrimEnd().Split('\n'))
            await text.WriteAsync($"   {line}\n");
    }
}
