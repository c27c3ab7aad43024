using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class WarningsFormat() : EventFormat<WarningsRecorded>("warnings-recorded")
{
    protected override void Write(Utf8JsonWriter json, WarningsRecorded recorded) =>
        json.Objects("warnings", recorded.Warnings, warning =>
        {
            json.Text("code", warning.Code);
            json.Text("file", warning.File);
            json.Number("row", warning.Row);
            json.Text("column", warning.Column);
            json.Text("days", warning.Scope.Days.Stored());
            json.Text("series", warning.Scope.Series);
            json.Text("at", warning.Scope.At?.Iso());
            json.Text("table", warning.Scope.Table);
            json.Text("key", warning.Scope.Key);
            json.Text("text", warning.Text);
        });

    protected override WarningsRecorded Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Objects("warnings", warning => new RecordedWarning(
                warning.Text("code"),
                warning.OptionalText("file"),
                (int?)warning.OptionalNumber("row"),
                warning.OptionalText("column"),
                new(DayRange.ParseStored(warning.Text("days")))
                {
                    Series = warning.OptionalText("series"),
                    At = warning.Optional("at", MarketTime.ParseInstant),
                    Table = warning.OptionalText("table"),
                    Key = warning.OptionalText("key"),
                },
                warning.Text("text")
            )));
}
