namespace Ledger.Formats.Values;

/// <summary>Knows the words for the direction of balancing energy.</summary>
internal static class Directions
{
    public static Direction? Find(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
        {
            "up"
            or "upward"
            or "upwards"
            or "pos"
            or "positive"
            or "positiv"
            or "auf"
            or "aufwärts"
            or "hausse"
            or "àlahausse"
            or "a01" => Direction.Up,
            "down"
            or "downward"
            or "downwards"
            or "neg"
            or "negative"
            or "negativ"
            or "ab"
            or "abwärts"
            or "baisse"
            or "àlabaisse"
            or "a02" => Direction.Down,
            _ => null,
        };
}
