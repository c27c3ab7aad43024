using System.Xml.Linq;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Banking;

/// <summary>Writes a payment order as a credit transfer initiation of ISO 20022, pain.001.001.09.</summary>
public static class PaymentOrderWriter
{
    private const int LongestName = 70;
    private const int LongestText = 140;

    private static readonly XmlOutput Xml = new("urn:iso:std:iso:20022:tech:xsd:pain.001.001.09");

    public static Task WriteAsync(Recorded<PaymentOrdered> recorded, Stream output)
    {
        var order = recorded.Event;
        return XmlOutput.WriteAsync(
            Xml[
                "Document",
                Xml[
                    "CstmrCdtTrfInitn",
                    Xml[
                        "GrpHdr",
                        Xml["MsgId", order.Id],
                        Xml["CreDtTm", recorded.Header.Time.WholeSecond().Iso()],
                        Xml["NbOfTxs", order.Transfers.Count],
                        Xml["CtrlSum", $"{order.Amount}"],
                        Xml["InitgPty", Name(order.Agent)]
                    ],
                    Xml[
                        "PmtInf",
                        Xml["PmtInfId", order.Id],
                        Xml["PmtMtd", "TRF"],
                        Xml["BtchBookg", "false"],
                        Xml["NbOfTxs", order.Transfers.Count],
                        Xml["CtrlSum", $"{order.Amount}"],
                        Xml["ReqdExctnDt", Xml["Dt", order.Date.Iso()]],
                        Party("Dbtr", order.Agent),
                        Account("DbtrAcct", order.Agent),
                        Xml[
                            "DbtrAgt",
                            Xml["FinInstnId", Xml["BICFI", order.Agent.Bic] ?? Xml["Othr", Xml["Id", "NOTPROVIDED"]]]
                        ],
                        Xml["ChrgBr", "SLEV"],
                        order.Transfers.Select(Transfer)
                    ]
                ]
            ],
            output
        );
    }

    private static XElement? Transfer(BankTransfer transfer) =>
        Xml[
            "CdtTrfTxInf",
            Xml["PmtId", Xml["EndToEndId", transfer.Id]],
            Xml["Amt", Xml["InstdAmt", new XAttribute("Ccy", "EUR"), $"{transfer.Amount}"]],
            transfer.Payee.Bic is null ? null : Xml["CdtrAgt", Xml["FinInstnId", Xml["BICFI", transfer.Payee.Bic]]],
            Party("Cdtr", transfer.Payee),
            Account("CdtrAcct", transfer.Payee),
            Xml["RmtInf", Remittance(transfer.References)]
        ];

    /// <summary>Banks pass on either one structured reference, or one line of text.</summary>
    private static XElement? Remittance(IReadOnlyList<string> references)
    {
        const int MostInText = 6;
        return references is [var only]
            ? Xml[
                "Strd",
                Xml["CdtrRefInf", Xml["Tp", Xml["CdOrPrtry", Xml["Cd", "SCOR"]], Xml["Issr", "ISO"]], Xml["Ref", only]]
            ]
            : Xml[
                "Ustrd",
                XmlOutput.Fitted(
                    string.Join(' ', references.Take(MostInText))
                        + (references.Count > MostInText ? $" and {references.Count - MostInText} more" : ""),
                    LongestText
                )
            ];
    }

    private static XElement? Name(Trader trader) => Xml["Nm", XmlOutput.Fitted(trader.Name, LongestName)];

    private static XElement? Party(string name, Trader trader) =>
        Xml[
            name,
            Name(trader),
            Xml[
                "PstlAdr",
                Xml["StrtNm", XmlOutput.Fitted(trader.Details["street"], LongestName)],
                Xml["PstCd", XmlOutput.Fitted(trader.Details["postcode"], 16)],
                Xml["TwnNm", XmlOutput.Fitted(trader.Details["city"], 35)],
                Xml["Ctry", trader.Country]
            ]
        ];

    private static XElement? Account(string name, Trader trader) => Xml[name, Xml["Id", Xml["IBAN", trader.Iban]]];
}
