using Ledger.Evidence.Signing;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Auditing;

/// <summary>An event in one line.</summary>
public static class EventSummary
{
    public static string Of(Recorded<LedgerEvent> recorded) =>
        What(recorded) + (ReasonOf(recorded.Event) is { } reason ? $". Reason: {reason}" : "");

    public static string? ReasonOf(LedgerEvent recorded) =>
        recorded switch
        {
            ImportRecorded import => import.Reason,
            ImportWithdrawn withdrawal => withdrawal.Reason,
            DaySettled { Causes: [_, ..] causes } => string.Join("; ", causes.Select(cause => cause.Reason).Distinct()),
            StatementDrafted { Causes: [_, ..] causes } => string.Join(
                "; ",
                causes.Select(cause => cause.Reason).Distinct()
            ),
            StatementRejected rejected => rejected.Reason,
            DisputeRaised raised => raised.Reason,
            DisputeCommented commented => commented.Text,
            DisputeResolved resolved => resolved.Reason,
            DisputeAttached attached => attached.Text,
            ChangeRequested request => request.Reason,
            RequestRejected rejected => rejected.Reason,
            OrderCancelled cancelled => cancelled.Reason,
            PaymentMatched match => match.Reason,
            KeyRegistered key => key.Reason,
            UserRevoked revoked => revoked.Reason,
            _ => null,
        };

    private static string What(Recorded<LedgerEvent> recorded) =>
        recorded.Event switch
        {
            ImportRecorded import =>
                $"{string.Join(", ", Phrases.Capped([.. import.Files.Select(file => file.Name)], 5))}: {import.Added:N0} new, {import.Changed:N0} changed, {import.Repeated:N0} repeated{string.Concat(Phrases.Capped([.. import.Documents.Select(version => $"{version}")], 3).Select(version => $"; {version}"))}",
            SeriesRecorded block =>
                $"{block.Key}, {block.Day}: {Phrases.Count(block.Values.Count, "value")} from {block.Source}",
            FactsRecorded facts =>
                $"{facts.Table}: {string.Join(", ", Phrases.Capped([.. facts.Facts.Select(fact => fact.Key).Distinct()], 5))}",
            WarningsRecorded { Warnings: var warnings } =>
                $"{Phrases.Count(warnings.Count, "warning")}: {string.Join(", ", warnings.Select(warning => warning.Code).Distinct())}",
            ImportWithdrawn withdrawal => $"import {withdrawal.Import}",
            DaySettled run =>
                $"{run.Day} in run {recorded.Header.CommitEnd}, as of {run.Basis.Position}{(run.Previous is null ? "" : ", a rerun")}{(run.Gaps.Count > 0 ? ", provisional" : "")}",
            StatementDrafted statement =>
                $"statement {statement.Number}, {statement.Kind}, for {statement.Party}, {statement.Span}: {statement.Amount} EUR",
            StatementDescribed described =>
                $"statement {described.Number}{(described.RunName is { } name ? $", in the run '{name}'" : "")}{string.Concat(described.Corrections.Select(correction => $"; {correction.Amount} EUR from event {correction.Cause.Position}"))}",
            StatementApproved approved => $"statement {approved.Number}",
            StatementRejected rejected => $"statement {rejected.Number}",
            DisputeRaised raised => $"dispute {recorded.Position}, on statement {raised.Statement}",
            IDisputeStep step => $"dispute {step.Dispute}{(DisputeSummary.Of(step) is { } what ? $": {what}" : "")}",
            ReconciliationKept kept =>
                $"{kept.File.Name}, as of {kept.AsOf}: {kept.Differences.Count:N0} of {Phrases.Count(kept.Compared, "figure")} differ",
            PeriodClosed closed => $"{closed.Period}",
            ChangeRequested request =>
                $"request {recorded.Position}, to {RequestTable.Describe(request)}: it would move {request.Effect.Moved} EUR on closed days{string.Concat(request.Effect.Accounts.Select(account => $", and change the IBAN of {account.Party}"))}",
            RequestApproved approved =>
                $"request {approved.Request}: it moves {approved.Effect.Moved} EUR on closed days",
            RequestRejected rejected => $"request {rejected.Request}",
            InvoiceIssued invoice =>
                $"{invoice.Type.Name} {invoice.Number}, for statement {invoice.Statement} of {invoice.Party.Code}: {invoice.Gross} EUR",
            PaymentOrdered order =>
                $"order {order.Number}: {order.Amount} EUR to {Phrases.List(order.Transfers.Select(transfer => transfer.Payee.Code))}",
            OrderCancelled cancelled => $"order {cancelled.Order}",
            BankEntriesRecorded bank => $"{Phrases.Count(bank.Entries.Count, "entry", "entries")} from {bank.Source}",
            PaymentMatched match =>
                $"entry {match.Entry}, {match.Rule}{string.Concat(match.Shares.Select(share => $"; {share.Amount} EUR of invoice {share.Invoice}"))}",
            KeyRegistered key => new PublicKey(key.PublicKey).Fingerprint,
            UserGranted { User: var user } => $"{user.Name}, {user.Role} {user.Party}".TrimEnd(),
            FeederLimited { Limits: var limits } limited =>
                $"{limited.Name}: {string.Join(", ", limits.Tables.DefaultIfEmpty("any table"))}; {string.Join(", ", limits.Areas.Select(area => area.Code).DefaultIfEmpty("any area"))}",
            UserRevoked revoked => revoked.Name,
            FileDownloaded file => $"{file.What}, as of {file.AsOf}",
            _ => recorded.Header.Type,
        };
}
