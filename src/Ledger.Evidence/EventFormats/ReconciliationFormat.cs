using System.Globalization;
using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class ReconciliationFormat() : EventFormat<ReconciliationKept>("reconciliation-kept")
{
    protected override void Write(Utf8JsonWriter json, ReconciliationKept recorded)
    {
        json.WriteFile(recorded.File);
        json.Texts("parties", recorded.Parties.Select(party => party.Code));
        json.Text("kept_by", recorded.KeptBy?.Code);
        json.Number("as_of", recorded.AsOf);
        json.Text("period", recorded.Period.Stored());
        json.Texts("detail", recorded.Detail);
        json.Text("tolerance", TextOf(recorded.ToleranceEur));
        json.Number("compared", recorded.Compared);
        json.Objects("differences", recorded.Differences, figure =>
        {
            var key = figure.Key;
            json.Text("party", key.Party.Code);
            json.Text("days", key.Days?.Stored());
            json.Text("start", key.Start?.Iso());
            json.Text("product", key.Product?.Code);
            json.Text("component", key.Component?.Code);
            json.Text("area", key.Area?.Code);
            json.Text("from", key.From?.Code);
            json.Text("to", key.To?.Code);
            json.Number("ours_cents", figure.Ours?.Cents);
            json.Text("theirs", TextOf(figure.TheirsEur));
            json.Number("row", figure.Row);
            json.Number("correction", figure.Match?.Correction);
            json.Text("match", figure.Match?.KindName);
        });
    }

    protected override ReconciliationKept Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.ReadFile(),
            json.Texts("parties").ConvertAll(code => new Party(code)),
            json.Optional("kept_by", code => new Party(code)),
            json.Number("as_of"),
            DayRange.ParseStored(json.Text("period")),
            json.Texts("detail"),
            EurosOf(json.Text("tolerance")),
            json.Number("compared"),
            json.Objects("differences", ReadFigure)
        );

    private static ComparedFigure ReadFigure(JsonElement json) =>
        new(
            new(
                new(json.Text("party")),
                DayRange.ParseStored(json.Text("days")),
                json.Optional("start", MarketTime.ParseInstant),
                json.Optional("product", code => new Product(code)),
                json.Optional("component", code => new Component(code)),
                json.Optional("area", code => new Area(code)),
                json.Optional("from", code => new Area(code)),
                json.Optional("to", code => new Area(code))
            ),
            json.OptionalCents("ours_cents"),
            json.Optional("theirs", EurosOf),
            json.OptionalNumber("row"),
            json.OptionalNumber("correction") is { } correction
                ? new(correction, Enum.Parse<MatchKind>(json.Text("match"), ignoreCase: true))
                : null
        );

    // Euros that may have fractions of a cent are stored as text, so that no reader takes them as floating point.
    private static string? TextOf(decimal? eur) => eur?.ToString(CultureInfo.InvariantCulture);

    private static decimal EurosOf(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
