namespace Ledger.Domain.Billing;

/// <summary>Works out the check digits of ISO 7064 (modulo 97), which IBANs and creditor references have.</summary>
public static class CheckDigits
{
    /// <summary>Gives an invoice's creditor reference under ISO 11649. All have one length, so none is a part of another.</summary>
    public static string ReferenceOf(long invoice)
    {
        var body = $"TSO{invoice:D9}";
        return $"RF{98 - Remainder($"RF00{body}"):D2}{body}";
    }

    /// <param name="code">It has only capital letters and digits, and its check digits follow its first two letters.</param>
    public static bool AreRight(string code) => code.Length > 4 && Remainder(code) == 1;

    /// <summary>Gives only the letters and digits of a text, in capitals. People and banks put spaces anywhere.</summary>
    public static string Bare(string text) => string.Concat(text.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    private static int Remainder(string code) =>
        (code[4..] + code[..4]).Aggregate(0, (rest, letter) =>
            (char.IsAsciiDigit(letter) ? rest * 10 + (letter - '0') : rest * 100 + (letter - 'A' + 10)) % 97
        );
}
