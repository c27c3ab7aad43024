using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

/// <summary>The few JSON shapes that payloads are made of. A member without a value is left out.</summary>
internal static class Json
{
    public static void Text(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
            json.WriteString(name, value);
    }

    public static void Number(this Utf8JsonWriter json, string name, long? value)
    {
        if (value is { } number)
            json.WriteNumber(name, number);
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    public static void Map(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, string>> members)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in members.OrderBy(member => member.Key, StringComparer.Ordinal))
            json.WriteString(key, value);
        json.WriteEndObject();
    }

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString()!;

    public static string? OptionalText(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetString() : null;

    public static T? Optional<T>(this JsonElement json, string name, Func<string, T> read)
        where T : struct => json.OptionalText(name) is { } text ? read(text) : null;

    public static long Number(this JsonElement json, string name) => json.GetProperty(name).GetInt64();

    public static long? OptionalNumber(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetInt64() : null;

    public static List<T> Objects<T>(this JsonElement json, string name, Func<JsonElement, T> read) =>
        [.. json.GetProperty(name).EnumerateArray().Select(read)];

    public static List<string> Texts(this JsonElement json, string name) =>
        json.Objects(name, text => text.GetString()!);

    public static Dictionary<string, string> Map(this JsonElement json, string name) =>
        json.GetProperty(name)
            .EnumerateObject()
            .ToDictionary(member => member.Name, member => member.Value.GetString()!);
}
