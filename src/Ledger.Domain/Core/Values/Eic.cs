namespace Ledger.Domain.Core.Values;

/// <summary>ENTSO-E's Energy Identification Code: 15 characters and a check character.</summary>
public static class Eic
{
    private const string Alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";

    public static bool HasShape(string text) =>
        text.Length == 16 && char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[1]) && text.All(Alphabet.Contains);

    public static bool IsValid(string text)
    {
        if (!HasShape(text))
            return false;
        var sum = text[..15].Select((character, index) => Alphabet.IndexOf(character) * (16 - index)).Sum();
        return text[15] == Alphabet[36 - (sum + 36) % 37];
    }
}
