using Ledger.UseCases.Allocating;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Billing;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Closing;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Explaining;
using Ledger.UseCases.Founding;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Maintaining;
using Ledger.UseCases.ManagingUsers;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Plausibility;
using Ledger.UseCases.Proving;
using Ledger.UseCases.Reconciling;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Settling;
using Ledger.UseCases.Signing;
using Ledger.UseCases.Stating;
using Ledger.UseCases.Verifying;

namespace Ledger.UseCases;

/// <summary>Every use case. The command line, the routes, the plain pages and the manual are all made from this list.</summary>
public static class Catalogue
{
    /// <summary>Within a topic, the help and the manual keep this order.</summary>
    public static IReadOnlyList<UseCase> All { get; } =
    [
        new InitCommand(),
        new WriteSample(),
        new TemplateReport(),
        new ProposeLayoutCommand(),
        new ExpectReport(),
        new ImportCommand(),
        new PreviewImportCommand(),
        new WithdrawCommand(),
        new SettleCommand(),
        new StatusReport(),
        new DaysReport(),
        new PositionsReport(),
        new DailyReport(),
        new LinesReport(),
        new CongestionReport(),
        new CongestionByPartyReport(),
        new RentsReport(),
        new AdjustmentsReport(),
        new JournalReport(),
        new RecomputeReport(),
        new GapsReport(),
        new DeliveriesReport(),
        new InputsReport(),
        new RegisterReport(),
        new IssueCommand(),
        new ApproveCommand(),
        new RejectCommand(),
        new StatementsReport(),
        new StatementArchive(),
        new StatementReport(),
        new StatementPdf(),
        new StatementDocument(),
        new RaiseDisputeCommand(),
        new CommentCommand(),
        new AttachCommand(),
        new AssignDisputeCommand(),
        new ResolveDisputeCommand(),
        new DisputeReport(),
        new AttachmentDownload(),
        new DisputesReport(),
        new ChecklistReport(),
        new CloseCommand(),
        new RequestsReport(),
        new RequestReport(),
        new ApproveRequestCommand(),
        new RejectRequestCommand(),
        new BillCommand(),
        new InvoicesReport(),
        new InvoiceAsUbl(),
        new InvoiceAsPdf(),
        new PayCommand(),
        new OrdersReport(),
        new OrderFile(),
        new CancelOrderCommand(),
        new PaymentsReport(),
        new MatchPaymentCommand(),
        new UnmatchPaymentCommand(),
        new DismissPaymentCommand(),
        new OpenItemsReport(),
        new ExplainReport(),
        new DiffReport(),
        new LogReport(),
        new ChangesReport(),
        new WarningsReport(),
        new ReconcileCommand(),
        new KeepReconciliationCommand(),
        new ReconciliationsReport(),
        new ReconciliationReport(),
        new ReconciliationDownload(),
        new DisputeReconciliationCommand(),
        new SourcesReport(),
        new SourceDownload(),
        new MarginalPricesCheck(),
        new RecordComputedCommand<RecordMarginalPrices>(new MarginalPricesCheck(), (period, reason, rules) =>
            new(period, reason, rules)
        ),
        new CapacityPricesCheck(),
        new ProvidersCheck(),
        new AnnualPricingCheck(),
        new LimitsCheck(),
        new RestrictionsCheck(),
        new NettingDeadlinesCheck(),
        new NettingCheck(),
        new RecordComputedCommand<RecordNettingFlows>(new NettingCheck(), (period, reason, rules) =>
            new(period, reason, rules)
        ),
        new NettingFlowsCheck(),
        new NettingVolumesCheck(),
        new NettingImpactCheck(),
        new AllocateCommand(),
        new TrialAllocationReport(),
        new AllocationsCheck(),
        new AcceptedCheck(),
        new ProcuredCheck(),
        new SurplusCheck(),
        new ForecastCheck(),
        new EfficiencyCheck(),
        new DeadlinesCheck(),
        new CostsCheck(),
        new DecisionsCheck(),
        new EvidencePack(),
        new VerifyLedgerReport(),
        new VerifyPackReport(),
        new VerifyProofReport(),
        new CheckpointFile(),
        new ProofFile(),
        new PublicKeyFile(),
        new KeyRotation(),
        new AddUserCommand(),
        new RenewTokenCommand(),
        new RevokeUserCommand(),
        new UsersReport(),
        new QueueRerunsCommand(),
        new WorkReport(),
        new RetryWorkCommand(),
        new BackupFile(),
        new RestoreCommand(),
        new RebuildCommand(),
    ];

    /// <summary>Gives the use cases that the service offers.</summary>
    public static IEnumerable<UseCase> Served => All.Where(useCase => useCase.Declaration.Right is not null);

    /// <summary>Gives the use case that carries out a type of command.</summary>
    public static Command<TCommand> For<TCommand>()
        where TCommand : ICommand => All.OfType<Command<TCommand>>().Single();
}
