using Ledger.Domain.Billing;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Banking;

/// <summary>Reads the booked entries of a bank statement (camt.053) or a notification (camt.054).</summary>
internal sealed record BankStatementFile(Document Document, Func<XmlCursor> Open) : IReadable
{
    public string Format => "bank entries";

    /// <exception cref="DeclinedException">It is another message of ISO 20022 that a bank's folder often has.</exception>
    public static bool IsIn(Func<XmlCursor> open)
    {
        using var xml = open();
        return xml.Name == "Document"
            && xml.Children().FirstOrDefault() switch
            {
                "BkToCstmrStmt" or "BkToCstmrDbtCdtNtfctn" => true,
                "BkToCstmrAcctRpt" or "CstmrCdtTrfInitn" or "CstmrPmtStsRpt" => throw new DeclinedException(
                    new OtherBankMessage()
                ),
                _ => false,
            };
    }

    public long Read(Intake intake)
    {
        using var xml = Open();
        foreach (var _ in xml.Children().SelectMany(_ => xml.Children()).Where(name => name is "Stmt" or "Ntfctn"))
            ReadStatement(xml, intake);
        xml.Finish();
        return intake.BankEntries.Count;
    }

    private static void ReadStatement(XmlCursor xml, Intake intake)
    {
        BankEntryReader? entries = null;
        foreach (var name in xml.Children())
        {
            if (name == "Acct")
                entries = new(
                    Excerpt.From(CheckDigits.Bare(BankNode.Read(xml).Needed("Id").Texts.FirstOrDefault() ?? "")),
                    intake
                );
            else if (
                name == "Ntry"
                && (entries ?? throw new FaultException(new BankElementMissing("Acct"), row: xml.Line)).Read(
                    BankNode.Read(xml)
                )
                    is { } entry
            )
                intake.BankEntries.Add(entry);
        }
    }
}

public sealed record OtherBankMessage : Message;
