using System.Text;
using System.Text.Json;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Published;

/// <summary>A dataset of Energinet's prices as JSON, read like its CSV. A record's row is its number in the list.</summary>
internal sealed record JsonRecords(Document Document, Encoding Encoding, string[] Header, Table Table) : IReadable
{
    private const int MostBytes = 256 << 20;

    public string Format => Table.Name;

    public static IReadable Recognise(Document document, Encoding encoding, string start)
    {
        if (start.Contains("\"ConnectedArea\"", StringComparison.Ordinal))
            return new EnerginetTransmissionLines(document, encoding);
        using var json = Parse(document, encoding, out var list);
        string[] header =
        [
            .. list.EnumerateArray()
                .Where(record => record.ValueKind == JsonValueKind.Object)
                .SelectMany(record => record.EnumerateObject(), (_, member) => member.Name)
                .Distinct()
                .Take(200),
        ];
        return list.GetArrayLength() == 0
                ? throw new DeclinedException("this is a list of records in JSON, and it is empty")
            : header.Contains("PriceArea") || PublishedLayouts.Unread(header) is not null
                ? new JsonRecords(document, encoding, header, TableCatalog.Recognise([(0, header)], null).Table)
            : throw NotEnerginets();
    }

    /// <param name="list">The records: the whole document, or its member <c>records</c>.</param>
    public static JsonDocument Parse(Document document, Encoding encoding, out JsonElement list)
    {
        if (document.Length > MostBytes)
            throw new FaultException($"a JSON file may have at most {MostBytes >> 20} MB. Download a shorter period");
        try
        {
            using var text = TextDecoding.Open(document, encoding);
            var json = JsonDocument.Parse(
                text.ReadToEnd(),
                new() { AllowTrailingCommas = true, AllowDuplicateProperties = false }
            );
            list =
                json.RootElement.ValueKind == JsonValueKind.Object
                && json.RootElement.TryGetProperty("records", out var inner)
                    ? inner
                    : json.RootElement;
            // Reading a string fails only now if it has half a surrogate pair.
            return list.ValueKind == JsonValueKind.Array && JsonSerializer.Serialize(list).Length > 0
                ? json
                : throw NotEnerginets();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new FaultException(
                $"this is not valid JSON{(fault is JsonException { LineNumber: { } line } ? $", from line {line + 1} on" : "")}: {fault.Message.Split(" LineNumber:")[0].TrimEnd('.')}"
            );
        }
    }

    public long Read(Intake intake)
    {
        using var json = Parse(Document, Encoding, out var list);
        return Sheet.Read(
            Table,
            Header,
            0,
            () => new Rows(list, Header),
            DecimalMark.Point,
            intake with
            {
                Options = intake.Options with { Mark = DecimalMark.Point },
            }
        );
    }

    private static FaultException NotEnerginets() =>
        new("this is JSON, but not Energinet's dataset Transmissionlines or one of its prices");

    private sealed class Rows(JsonElement list, string[] header) : IRows
    {
        private JsonElement.ArrayEnumerator _records = list.EnumerateArray();

        public int Number { get; private set; }

        public int Count => header.Length;

        public long BytesRead => 0;

        public ReadOnlySpan<char> this[int index] =>
            _records.Current.ValueKind == JsonValueKind.Object
            && _records.Current.TryGetProperty(header[index], out var value)
                ? value.ToString().Trim()
                : "";

        public bool MoveNext()
        {
            Number++;
            return _records.MoveNext();
        }

        public void Dispose() => _records.Dispose();
    }
}
