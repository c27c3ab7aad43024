using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

/// <summary>Members that several types of event have.</summary>
internal static class SharedMembers
{
    public static void WriteSource(this Utf8JsonWriter json, Source source)
    {
        json.Text("sha256", source.Sha256.Hex);
        json.Text("file", source.File);
        json.Text("member", source.Member);
    }

    public static Source ReadSource(this JsonElement json) =>
        new(new(json.Text("sha256")), json.Text("file"), json.OptionalText("member"));

    /// <summary>With the instant that the day's seconds count from, so that a reader needs no time zone data.</summary>
    public static void WriteDay(this Utf8JsonWriter json, MarketDay day)
    {
        json.Text("day", day.Date.Iso());
        json.Text("day_start", day.At(0).Iso());
    }

    public static MarketDay ReadDay(this JsonElement json) =>
        new(MarketTime.ParseDate(json.Text("day")))
        {
            StartUnix = MarketTime.ParseInstant(json.Text("day_start")).ToUnixTimeSeconds(),
        };

    public static void WriteCauses(this Utf8JsonWriter json, IEnumerable<Cause> causes) =>
        json.Objects("causes", causes, cause =>
        {
            json.Number("position", cause.Position);
            json.Text("reason", cause.Reason);
        });

    public static List<Cause> ReadCauses(this JsonElement json) =>
        json.Objects("causes", cause => new Cause(cause.Number("position"), cause.Text("reason")));
}
