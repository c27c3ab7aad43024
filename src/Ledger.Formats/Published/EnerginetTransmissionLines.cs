using System.Globalization;
using System.Text;
using System.Text.Json;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>
/// Energinet's dataset Transmissionlines, as JSON: for each hour and border of a Danish price area, the schedules, meter
/// readings and day-ahead prices. Exchanges are MWh, positive into that area. A record's row is its number in the list.
/// </summary>
internal sealed record EnerginetTransmissionLines(Document Document, Encoding Encoding) : IReadable
{
    public string Format => "Energinet Transmissionlines";

    public long Read(Intake intake)
    {
        using var json = JsonRecords.Parse(Document, Encoding, out var list);
        var records = list.EnumerateArray().Select((element, index) => new Record(element, index + 1, intake)).ToList();
        // The Great Belt is listed from both its ends. Choice: where both are there, DK1's figures count.
        var seenFromWest = records
            .Where(record => record is { Home: "DK1", Connected: "DK2" })
            .Select(record => record.Find("HourUTC")?.ToString())
            .ToHashSet();
        long read = 0;
        foreach (var record in records)
        {
            try
            {
                var isMirror =
                    record is { Home: "DK2", Connected: "DK1" }
                    && seenFromWest.Contains(record.Find("HourUTC")?.ToString());
                if (isMirror)
                    intake.Notice(new GreatBeltListedTwice());
                read += record.Read(withExchanges: !isMirror) ? 1 : 0;
            }
            catch (FaultException fault)
            {
                if (!intake.Fault(record.Row, fault))
                    break;
            }
        }
        intake.Advance(Document.Length);
        return read;
    }

    private sealed record Record(JsonElement Json, int Row, Intake Intake)
    {
        public string? Home => Find("PriceArea")?.ToString().Trim().ToUpperInvariant();

        public string? Connected => Find("ConnectedArea")?.ToString().Trim().ToUpperInvariant();

        public JsonElement? Find(string name) =>
            Json.ValueKind == JsonValueKind.Object
            && Json.TryGetProperty(name, out var value)
            && value.ValueKind != JsonValueKind.Null
                ? value
                : null;

        /// <returns>Whether the record had any value.</returns>
        public bool Read(bool withExchanges)
        {
            var home = Intake.Names.AreaNamed(Text("PriceArea"), "PriceArea");
            // Germany is one bidding zone, but its cables from Jutland and from Zealand land in different control areas.
            var isGermany = Connected == "DE";
            var neighbour = Intake.Names.AreaNamed(
                isGermany ? (home.Code == "DK2" ? "DE-50HERTZ" : "DE-TENNET") : Text("ConnectedArea"),
                "ConnectedArea"
            );
            if (neighbour == home)
                throw new FaultException(new BorderWithItself(home), "ConnectedArea");
            var hour = Text("HourUTC");
            var start = new TimeReader(null, () => [])
                .Read(
                    hour.Length <= "2024-06-14T22:00:00.000".Length && !hour.EndsWith('Z') ? hour + "Z" : hour,
                    isEnd: false,
                    "HourUTC"
                )
                .Earlier;

            var inward = new Route(neighbour, home);
            var (dayAhead, intraday) = (
                Number("ScheduledExchangeDayAhead", Bounds.Power),
                Number("ScheduledExchangeIntraday", Bounds.Power)
            );
            if (dayAhead is null != intraday is null)
                Intake.Notice(new PartialSchedule(inward.Border));
            var metered = Number("PhysicalExchangeSettlement", Bounds.Power)
                ?? Number("PhysicalExchangeNonvalidated", Bounds.Power);
            return (withExchanges && (Flow(Product.Scheduled, dayAhead + intraday) | Flow(Product.Metered, metered)))
                | Add(SeriesKey.Price(Product.DayAhead, home), Number("HomePriceEUR", Bounds.Price))
                | Add(
                    SeriesKey.Price(
                        Product.DayAhead,
                        isGermany ? Intake.Names.AreaNamed("DE-LU", "ConnectedArea") : neighbour
                    ),
                    Number("ConnectedPriceEUR", Bounds.Price)
                );

            // One signed value sets both orientations: its size one way, and zero the other.
            bool Flow(Product product, long? micros) =>
                micros is { } signed
                && Add(SeriesKey.Flow(product, inward), Math.Max(signed, 0))
                    & Add(SeriesKey.Flow(product, inward.Reversed), Math.Max(-signed, 0));

            bool Add(SeriesKey key, long? micros)
            {
                if (micros is { } value)
                    Intake.Series[key].Add(start, start + MarketTime.HourSeconds, new(value), Row);
                return micros is not null;
            }
        }

        private string Text(string name) =>
            Find(name)?.ToString().Trim() is { Length: > 0 } text
                ? text
                : throw new FaultException(new NotGiven(NeededPart.JsonMember), name);

        private long? Number(string name, Bounds bounds) =>
            Find(name)?.ToString() is not { Length: > 0 } text ? null
            : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) < 1e12m
                ? bounds.Check(Micros.From(value), name)
            : throw new FaultException(new UnreadableValue(Excerpt.From(text), ExpectedValue.Number), name);
    }
}
