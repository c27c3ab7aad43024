using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class DaySettledFormat() : EventFormat<DaySettled>("day-settled")
{
    protected override void Write(Utf8JsonWriter json, DaySettled recorded)
    {
        json.WriteDay(recorded.Day);
        json.Number("as_of", recorded.Basis.Position);
        json.Text("rules", recorded.Basis.Rules);
        json.Number("rules_version", recorded.Basis.RulesVersion);
        json.Text("inputs", recorded.Basis.Inputs.Hex);
        json.Map("reference", recorded.Basis.Reference);
        json.Number("previous", recorded.Previous);
        json.WriteCauses(recorded.Causes);
        json.Objects("gaps", recorded.Gaps, WriteFinding);
        json.Objects("notices", recorded.Notices, WriteFinding);
        json.Text("postings", recorded.PostingsDigest.Hex);

        void WriteFinding(Finding finding)
        {
            json.Text("text", finding.Text);
            json.Text("start", finding.Range.Start.Iso());
            json.Text("end", finding.Range.End.Iso());
            json.Number("seconds", finding.Seconds);
        }
    }

    protected override byte[] Pack(DaySettled recorded) => PackedEntries.Pack(recorded.Entries.Value);

    protected override DaySettled Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.ReadDay(),
            new(
                json.Number("as_of"),
                json.Text("rules"),
                (int)json.Number("rules_version"),
                new(json.Text("inputs")),
                json.Map("reference")
            ),
            json.OptionalNumber("previous"),
            json.ReadCauses(),
            json.Objects("gaps", ReadFinding),
            json.Objects("notices", ReadFinding),
            new(json.Text("postings")),
            new(() => PackedEntries.Unpack(packed.Span))
        );

    private static Finding ReadFinding(JsonElement json) =>
        new(
            json.Text("text"),
            new(MarketTime.ParseInstant(json.Text("start")), MarketTime.ParseInstant(json.Text("end"))),
            json.Number("seconds")
        );
}
