using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Proving;

namespace Ledger.UseCases.Verifying;

public sealed record PackToVerify(string Path, IReadOnlyList<Checkpoint> Kept);

/// <summary>Checks an evidence pack or a backup, without a database.</summary>
public sealed class VerifyPackReport() : Query<PackToVerify>("verify")
{
    private static readonly Parameter<string> WhichPack = Parameter.TextArgument(
        "pack",
        "PACK",
        "An evidence pack or a backup. Default: the ledger"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Verification of a pack",
            Summary = "Check an evidence pack or a backup, with no database",
            Parameters = [WhichPack, Trust.Kept],
            Columns = Audit.Columns,
            ChosenBy = WhichPack,
            Opening = Opening.None,
            Examples = ["verify june.zip --key operator.pem"],
        };

    public override PackToVerify Read(Arguments given) => new(given.Get(WhichPack), given.All(Trust.Kept));

    public override async Task<Report> RunAsync(PackToVerify request, LedgerSession session)
    {
        var (path, trust, context) = (request.Path, Trust.Of(request.Kept, session, orOwnKey: false), session.Context);
        var audit = new Audit();
        var (chain, title) = (new HeaderChain(audit), $"Verification of {path}");
        audit.Start("pack", "can be read");
        await audit.GuardAsync(null, async () =>
        {
            using var pack = Pack.Open(path);
            title += pack.Manifest.IsBackup ? ", a backup" : $", for {pack.Manifest.Period}";
            if (
                await PackIntegrity.CheckAsync(pack, trust, audit, chain, session.RuleBook, context) is not { } snapshot
            )
                return;
            await new AmountChecks(audit, snapshot, pack.Manifest.Period, context).RunAsync(chain);
            if (!pack.Manifest.IsBackup && !audit.HasFaults)
                await CheckTablesAsync(pack, snapshot, audit, context);
            if (trust.Key is null)
                audit.Notices.Add(new PackVouchesForItself(new PublicKey(pack.Keys[^1].PublicKey).Fingerprint));
        });
        return audit.ToReport(title, chain.At);
    }

    // A later version may have more tables and columns, so each table is compared in the columns that the pack has.
    private static async Task CheckTablesAsync(Pack pack, Snapshot snapshot, Audit audit, OperationContext context)
    {
        audit.Start("tables", "the CSV files have the figures of the events");
        var tables = (await PackTables.OfAsync(snapshot, pack.Manifest.Period, context)).FindAll(table =>
            table.Use != TableUse.Prose
            && (table.Use == TableUse.Required || pack.Manifest.Files.ContainsKey(table.Name))
        );
        var faults = context.MapAsync("Checking tables", tables, async table =>
        {
            var columns = pack.Read(table.Name, stream => new StreamReader(stream).ReadLine() ?? "").Split(',');
            var report = await table.Answer();
            return
                columns.Contains("amount_eur") == report.Columns.Contains("amount_eur")
                && !columns.Except(report.Columns).Any()
                && await PackWriter.HashAsync(
                    Stream.Null,
                    PackWriter.Text(text => CsvReport.WriteAsync(report.Only(columns), text))
                ) == pack.Manifest.Files[table.Name]
                ? null
                : $"{table.Name} does not have the figures of the events.";
        });
        await foreach (var fault in faults.OfType<string>())
            audit.Fault(null, fault);
    }
}

public sealed record PackVouchesForItself(string Fingerprint) : Message;
