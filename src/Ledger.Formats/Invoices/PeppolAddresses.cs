using System.Text.RegularExpressions;

namespace Ledger.Formats.Invoices;

/// <summary>Knows the addresses of the Peppol network, which are written as a scheme, a colon and an id.</summary>
internal static partial class PeppolAddresses
{
    private const string OfVatIds =
        "AD9922 AL9923 AT9914 BA9924 BE9925 BG9926 CH9927 CY9928 CZ9929 DE9930 DK0198 EE9931 ES9920 FR9957 GB9932 HR9934 HU9910 IE9935 IT0211 LI9936 LT9937 LU9938 LV9939 MC9940 ME9941 MK9942 MT9943 NL9944 PL9945 PT9946 RO9947 RS9948 SI9949 SK9950 SM9951 TR9952";

    private static readonly string[] Schemes =
    [
        .. "0002 0007 0009 0060 0088 0096 0097 0106 0130 0135 0142 0151 0183 0184 0188 0190 0191 0192 0195 0196 0198 0199 0200 0201 0204 0208 0209 0210 0211 0216 0218 0221 0225 0230 0235 0240 0242 0244 0245 0246 0248 9910 9913 9914 9915 9918 9919 9920 9957 9959".Split(
            ' '
        ),
        .. Enumerable.Range(9922, 32).Select(code => $"{code}"),
    ];

    public static bool IsValid(string address) =>
        Address().IsMatch(address) && Schemes.Contains(address[..4]) && Fits(address[..4], address[5..]);

    /// <summary>The schemes of ISO 6523 begin with a zero.</summary>
    public static bool IsLegalId(string id) => Address().IsMatch(id) && id[0] == '0' && Fits(id[..4], id[5..]);

    /// <summary>Gives the recorded address, or else the one that follows from the VAT id.</summary>
    public static string? EndpointOf(Trader trader)
    {
        var (country, number) = (trader.VatId[..2], trader.VatId[2..]);
        var derived = country switch
        {
            "EL" or "GR" => $"9933:{number}",
            "FI" => $"0216:0037{number}",
            "NO" => $"0192:{number.Replace("MVA", "")}",
            "SE" => $"0007:{number[..^2]}",
            _ => $"{OfVatIds.Split(' ').FirstOrDefault(pair => pair[..2] == country)?[2..]}:{trader.VatId}",
        };
        return trader.Details.Find("endpoint") ?? (IsValid(derived) ? derived : null);
    }

    /// <summary>Peppol asks a Danish seller for its company number, which is that of its VAT id.</summary>
    public static string? LegalIdOf(Trader trader) =>
        trader.Details.Find("legal_id")
        ?? (trader.VatId is ['D', 'K', .. var number] && Fits("0184", number) ? $"0184:{number}" : null);

    private static bool Fits(string scheme, string id) =>
        scheme switch
        {
            "0007" => IsDigits(id, 10)
                && id.Select((digit, place) => (digit - '0') * (2 - place % 2)).Sum(part => part / 10 + part % 10) % 10
                    == 0,
            "0088" => IsDigits(id, 13)
                && id.Select((digit, place) => (digit - '0') * (1 + 2 * (place % 2))).Sum() % 10 == 0,
            "0096" => IsDigits(id, 10),
            "0184" => IsDigits(id.Replace("DK", ""), 8),
            "0192" => IsDigits(id, 9)
                && id.Zip("327654321", (digit, weight) => (digit - '0') * (weight - '0')).Sum() % 11 == 0,
            "0198" => id is ['D', 'K', .. var number] && IsDigits(number, 8),
            "0208" => IsDigits(id, 10) && 97 - long.Parse(id[..8]) % 97 == long.Parse(id[8..]),
            _ => true,
        };

    private static bool IsDigits(string text, int count) => text.Length == count && text.All(char.IsAsciiDigit);

    [GeneratedRegex(@"^[0-9]{4}:\S+$")]
    private static partial Regex Address();
}
