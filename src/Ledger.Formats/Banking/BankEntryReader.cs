using System.Globalization;
using System.Text;
using Ledger.Domain.Billing;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;
using Ledger.Formats.Xml;
using NodaTime.Text;

namespace Ledger.Formats.Banking;

/// <summary>Reads the entries of one statement, for one account.</summary>
internal sealed class BankEntryReader(string account, Intake intake)
{
    private const decimal MostEur = 1_000_000_000_000;

    private static readonly string[] TextsOfPayment =
    [
        "Refs/EndToEndId",
        "Refs/PmtInfId",
        "Refs/MsgId",
        "RmtInf/Strd/CdtrRefInf/Ref",
        "RmtInf/Strd/RfrdDocInf/Nb",
        "RmtInf/Strd/AddtlRmtInf",
        "RmtInf/Ustrd",
        "AddtlTxInf",
    ];

    private static readonly string[] TextsOfEntry = ["NtryDtls/Btch/PmtInfId", "NtryDtls/Btch/MsgId", "AddtlNtryInf"];

    private readonly Dictionary<string, List<string>> _seen = [];

    private readonly HashSet<string?> _otherCurrencies = [];

    /// <returns>Null for an entry that is passed over.</returns>
    public BankEntry? Read(BankNode entry)
    {
        if (entry.Needed("Sts").Texts.FirstOrDefault() is not "BOOK")
        {
            intake.Notice(new EntryIsNotBooked());
            return null;
        }

        var given = entry.Needed("Amt");
        if (given.Currency != "EUR")
        {
            if (_otherCurrencies.Add(given.Currency))
                intake.Warn(new EntryIsNotInEuros(Excerpt.From($"{given.Text} {given.Currency}")), entry.Line);
            return null;
        }

        var isCredit = IsCredit(entry.Needed("CdtDbtInd"));
        var (amount, booked) = (
            AmountOf(given, isCredit),
            DateOf(entry["BookgDt"] ?? entry["ValDt"] ?? entry.Needed("BookgDt"))
        );
        var isReversal = entry["RvslInd"]?.Text is "true" or "1" || entry["NtryDtls/TxDtls/RtrInf"] is not null;
        var parts = PartsOf(entry, amount, isCredit, isReversal);
        var reference = TextsIn(
                entry,
                parts.Count == 1 ? ["AcctSvcrRef", "NtryDtls/TxDtls/Refs/AcctSvcrRef"] : ["AcctSvcrRef"]
            )
            .FirstOrDefault();
        return new(KeyOf(reference, booked, amount, parts), entry.Line, account, booked, amount, isReversal, parts)
        {
            Reference = XmlOutput.Fitted(reference, Bounds.LongestText),
        };
    }

    private static bool IsCredit(BankNode mark) =>
        mark.Text switch
        {
            "CRDT" => true,
            "DBIT" => false,
            _ => throw new FaultException(
                new NotOneOfChoices(Excerpt.From(mark.Text), ["CRDT", "DBIT"]),
                mark.Name,
                mark.Line
            ),
        };

    private static Money AmountOf(BankNode amount, bool isCredit) =>
        decimal.TryParse(amount.Text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var eur)
        && eur < MostEur
        && decimal.IsInteger(eur * 100)
            ? new((long)((isCredit ? eur : -eur) * 100))
            : throw new FaultException(new NotAnAmountInCents(Excerpt.From(amount.Text)), amount.Name, amount.Line);

    /// <summary>The day is the bank's own, so an offset is not applied.</summary>
    private static LocalDate DateOf(BankNode date) =>
        date.Texts.FirstOrDefault("") is var text
        && LocalDatePattern.Iso.Parse(text[..Math.Min(text.Length, 10)]) is { Success: true, Value: var day }
        && DayRange.Supported.Contains(day)
            ? day
            : throw new FaultException(
                new UnreadableValue(Excerpt.From(text), ExpectedValue.Date),
                date.Name,
                date.Line
            );

    /// <summary>An entry is split into its payments only where their amounts add up to it.</summary>
    private List<BankPayment> PartsOf(BankNode entry, Money amount, bool isCredit, bool isReversal)
    {
        var payments = entry.All("NtryDtls/TxDtls").ToList();
        var amounts = payments.ConvertAll(payment =>
            payments.Count > 1
            && (payment["Amt"] ?? payment["AmtDtls/TxAmt/Amt"] ?? payment["AmtDtls/InstdAmt/Amt"])
                is { Currency: "EUR" } own
                ? AmountOf(own, payment["CdtDbtInd"] is { } mark ? IsCredit(mark) : isCredit)
                : (Money?)null
        );
        if (
            payments.Count > 1
            && amounts.TrueForAll(own => own is not null)
            && amounts.Sum(own => own!.Value) == amount
        )
            return
            [
                .. payments.Zip(amounts, (payment, own) =>
                    PaymentOf(payment, own!.Value, isReversal, TextsIn(payment, TextsOfPayment))
                ),
            ];

        var texts = payments
            .SelectMany(payment => TextsIn(payment, TextsOfPayment))
            .Concat(TextsIn(entry, TextsOfEntry));
        return [PaymentOf(payments is [var only] ? only : null, amount, isReversal, texts)];
    }

    private static IEnumerable<string> TextsIn(BankNode node, string[] paths) =>
        paths.SelectMany(node.All).Select(found => found.Text).Where(IsGiven);

    private static bool IsGiven(string text) => text is not ("" or "NOTPROVIDED" or "NONREF");

    /// <summary>In a reversal, some banks keep the roles of the first payment, and others turn them round.</summary>
    private BankPayment PaymentOf(BankNode? payment, Money amount, bool isReversal, IEnumerable<string> texts)
    {
        string[] sides = amount.Cents > 0 ? ["Dbtr", "Cdtr"] : ["Cdtr", "Dbtr"];
        var side = isReversal
            ? sides.FirstOrDefault(role => IbanOf(role) is { } iban && iban != account, sides[0])
            : sides[0];
        var name = payment?[$"RltdPties/{side}/Nm"] ?? payment?[$"RltdPties/{side}/Pty/Nm"];
        return new(
            amount,
            IbanOf(side),
            XmlOutput.Fitted(name?.Text, Bounds.LongestText),
            XmlOutput.Fitted(string.Join(' ', texts.Distinct()), Bounds.LongestText)!
        );

        string? IbanOf(string role) =>
            payment?[$"RltdPties/{role}Acct/Id"]?.Texts.FirstOrDefault() is { } id ? CheckDigits.Bare(id) : null;
    }

    /// <summary>
    /// The bank's own reference tells a booking in every file. Without one, its details do, and equal entries of one
    /// statement are different payments.
    /// </summary>
    private string KeyOf(string? reference, LocalDate booked, Money amount, List<BankPayment> parts)
    {
        var details = string.Join(
            '\n',
            parts.Select(part => $"{part.Amount} {part.Account} {CheckDigits.Bare(part.Text)}")
        );

        var key = $"{account}\n{booked.Iso()}\n{amount}\n{reference ?? details}";
        var same = _seen.GetValueOrDefault(key) ?? (_seen[key] = []);
        if (reference is null || !same.Contains(details))
            same.Add(details);
        return Digest.Of(Encoding.UTF8.GetBytes($"{key}\n{same.LastIndexOf(details)}")).Hex;
    }
}

public sealed record EntryIsNotBooked : Message;

public sealed record EntryIsNotInEuros(string Amount) : Message;

public sealed record NotAnAmountInCents(string Text) : Message;
