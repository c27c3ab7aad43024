using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class StatementFormat() : EventFormat<StatementDrafted>("statement-drafted")
{
    protected override void Write(Utf8JsonWriter json, StatementDrafted recorded)
    {
        json.Number("number", recorded.Number);
        json.Text("party", recorded.Party.Code);
        json.Text("kind", recorded.Kind);
        json.Text("period", recorded.Period.Stored());
        json.Number("as_of", recorded.AsOf);
        json.Objects("days", recorded.Days, day =>
        {
            json.Text("day", day.Day.Iso());
            json.Number("position", day.Position);
            json.Number("run", day.Run);
            json.Objects("lines", day.Lines, line =>
            {
                json.Text("product", line.Product.Code);
                json.Text("component", line.Component.Code);
                json.Number("cents", line.Amount.Cents);
            });
        });
        json.Objects("adjusts", recorded.Adjusts, number => json.Number("number", number));
        json.WriteCauses(recorded.Causes);
        json.Text("checkpoint", recorded.Checkpoint);
    }

    protected override StatementDrafted Read(JsonElement json, ReadOnlyMemory<byte> packed)
    {
        var party = new Party(json.Text("party"));
        var days = json.Objects("days", day => new StatementDay(
            MarketTime.ParseDate(day.Text("day")),
            day.Number("position"),
            day.Number("run"),
            day.Objects("lines", ReadLine)
        ));
        return days.Count == 0
            ? throw new FormatException("It has no days.")
            : new(
                json.Number("number"),
                party,
                json.Text("kind") == "adjustment",
                DayRange.ParseStored(json.Text("period")),
                json.Number("as_of"),
                days,
                json.Objects("adjusts", earlier => earlier.Number("number")),
                json.ReadCauses(),
                json.Text("checkpoint")
            );

        Total ReadLine(JsonElement line) =>
            new(party, new(line.Text("product")), new(line.Text("component")), new(line.Number("cents")));
    }
}

/// <summary>An event that names one thing by its number, with a text.</summary>
internal sealed class RemarkFormat<T>(
    string type,
    string number,
    string text,
    Func<T, (long, string?)> write,
    Func<long, string, T> read
) : EventFormat<T>(type)
    where T : LedgerEvent
{
    protected override void Write(Utf8JsonWriter json, T recorded)
    {
        json.Number(number, write(recorded).Item1);
        json.Text(text, write(recorded).Item2);
    }

    protected override T Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        read(json.Number(number), json.OptionalText(text) ?? "");
}

internal sealed class KeyFormat() : EventFormat<KeyRegistered>("key-registered")
{
    protected override void Write(Utf8JsonWriter json, KeyRegistered recorded)
    {
        json.Text("public_key", recorded.PublicKey);
        json.Text("endorsement", recorded.Endorsement);
        json.Text("reason", recorded.Reason);
    }

    protected override KeyRegistered Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Text("public_key"), json.OptionalText("endorsement"), json.OptionalText("reason"));
}
