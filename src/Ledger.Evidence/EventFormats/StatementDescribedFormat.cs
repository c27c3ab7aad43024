using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class StatementDescribedFormat() : EventFormat<StatementDescribed>("statement-described")
{
    protected override void Write(Utf8JsonWriter json, StatementDescribed recorded)
    {
        json.Number("number", recorded.Number);
        json.Text("run_name", recorded.RunName);
        json.Number("dispute_days", recorded.DisputeDays);
        json.Objects("corrections", recorded.Corrections, correction =>
        {
            json.Number("position", correction.Cause.Position);
            json.Text("reason", correction.Cause.Reason);
            json.Objects("days", correction.Days, day =>
            {
                json.Text("day", day.Day.Iso());
                json.Number("cents", day.Amount.Cents);
            });
        });
    }

    protected override StatementDescribed Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.Number("number"),
            json.OptionalText("run_name"),
            (int?)json.OptionalNumber("dispute_days"),
            json.Objects("corrections", correction => new Correction(
                new(correction.Number("position"), correction.Text("reason")),
                correction.Objects("days", day => new CorrectedDay(
                    MarketTime.ParseDate(day.Text("day")),
                    new(day.Number("cents"))
                ))
            ))
        );
}
