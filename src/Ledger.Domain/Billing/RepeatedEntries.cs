using System.Text.RegularExpressions;

namespace Ledger.Domain.Billing;

/// <summary>Tells where the key of a bank entry does not settle whether two files report the same booking.</summary>
public static partial class RepeatedEntries
{
    /// <summary>Some banks count their references afresh in each file. Two entries with one key differ if their payers or their invoices do.</summary>
    public static bool Contradict(BankEntry one, BankEntry other) =>
        Differ(one, other, part => part.Account is { } account ? [account] : [])
        || Differ(one, other, part =>
            InvoiceReference().Matches(CheckDigits.Bare(part.Text)).Select(found => found.Value)
        );

    /// <summary>Where one of two entries lacks the bank's reference, nothing tells a repeat from a second payment.</summary>
    public static bool MayBeSame(BankEntry one, BankEntry other) =>
        (one.Reference is null || other.Reference is null)
        && (one.Account, one.Booked, one.Amount) == (other.Account, other.Booked, other.Amount)
        && !Contradict(one, other);

    private static bool Differ(BankEntry one, BankEntry other, Func<BankPayment, IEnumerable<string>> marksOf) =>
        one.Parts.SelectMany(marksOf).ToList() is [_, ..] own
        && other.Parts.SelectMany(marksOf).ToList() is [_, ..] others
        && !own.Intersect(others).Any();

    [GeneratedRegex("RF[0-9]{2}TSO[0-9]{9}|TSOPAY[0-9]{6}[0-9A-F]{8}N[0-9]{4}")]
    private static partial Regex InvoiceReference();
}
