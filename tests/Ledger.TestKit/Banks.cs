namespace Ledger.TestKit;

/// <summary>Makes synthetic billing details and bank statements.</summary>
public static class Banks
{
    public const string AgentIban = "LU280019400644750000";
    public const string EliaIban = "BE68539007547034";
    public const string RteIban = "FR1420041010050500013M02606";

    public const string DetailsHeader =
        "party,legal_name,street,city,postcode,country,vat_id,iban,vat_category,vat_percent,self_billing\n";

    /// <summary>ELIA has the standard rate and no self-billing. RTE has reverse charge and self-billing.</summary>
    public static string[] Terms =>
        [
            $"{DetailsHeader}AGENT,Agent SA,1 Rue A,Luxembourg,1111,LU,LU12345613,{AgentIban},AE,,\nELIA,Belgian Grid & Sons,2 Rue B,Brussels,1000,BE,BE0123456749,{EliaIban},S,21,no\n{Rte(RteIban)}",
            "name,value\nbilling-agent,AGENT",
        ];

    public static string Rte(string iban) => $"RTE,Réseau SA,3 Rue C,Paris,75001,FR,FR00123456789,{iban},AE,,yes";

    /// <param name="id">It is the bank's own reference of the entry.</param>
    /// <param name="eur">It is positive where money comes in.</param>
    public static string Entry(string id, decimal eur, string payments, bool isReversal = false) =>
        $"<Ntry>{Amount(eur)}<RvslInd>{(isReversal ? "true" : "false")}</RvslInd><Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>2025-08-01</Dt></BookgDt><AcctSvcrRef>{id}</AcctSvcrRef><NtryDtls>{payments}</NtryDtls></Ntry>\n";

    public static string Payment(
        string text = "",
        string endToEnd = "NOTPROVIDED",
        string? from = null,
        decimal? eur = null
    ) =>
        $"<TxDtls><Refs><EndToEndId>{endToEnd}</EndToEndId></Refs>{(eur is { } own ? Amount(own) : "")}{(from is null ? "" : $"<RltdPties><DbtrAcct><Id><IBAN>{from}</IBAN></Id></DbtrAcct></RltdPties>")}<RmtInf><Ustrd>{text}</Ustrd></RmtInf></TxDtls>";

    public static string Statement(params IEnumerable<string> entries) =>
        $"<Document xmlns=\"urn:iso:std:iso:20022:tech:xsd:camt.053.001.08\"><BkToCstmrStmt><Stmt><Acct><Id><IBAN>{AgentIban}</IBAN></Id></Acct>\n{string.Concat(entries)}</Stmt></BkToCstmrStmt></Document>";

    /// <summary>Gives the same entries as a notification of version 02.</summary>
    public static string Notification(params IEnumerable<string> entries) =>
        Statement(entries)
            .Replace("053.001.08", "054.001.02")
            .Replace("BkToCstmrStmt", "BkToCstmrDbtCdtNtfctn")
            .Replace("Stmt>", "Ntfctn>")
            .Replace("<Cd>BOOK</Cd>", "BOOK");

    private static string Amount(decimal eur) =>
        $"<Amt Ccy=\"EUR\">{Math.Abs(eur):0.00}</Amt><CdtDbtInd>{(eur > 0 ? "CRDT" : "DBIT")}</CdtDbtInd>";
}
