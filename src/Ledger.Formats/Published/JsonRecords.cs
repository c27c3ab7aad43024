using System.Text;
using System.Text.Json;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>
/// A dataset of Energinet's prices as JSON, read like its CSV. A record's row is its number in the list.
/// </summary>
internal sealed record JsonRecords(Document Document, Encoding Encoding, string[] Header, Table Table) : IReadable
{
    private const int MostBytes = 256 << 20;

    public string Format => Table.Name;

    public static IReadable Recognise(Document document, Encoding encoding, string start, IExpectedTables expected)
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
        if (list.GetArrayLength() == 0)
            throw new DeclinedException(new EmptyJsonDataset());
        if (!header.Contains("PriceArea") && PublishedLayouts.Unread(header) is null)
            throw new FaultException(new UnknownJsonDataset());
        return new JsonRecords(document, encoding, header, HeaderSearch.Find([new(0, header)], expected).Table);
    }

    /// <param name="list">The records: the whole document, or its member <c>records</c>.</param>
    public static JsonDocument Parse(Document document, Encoding encoding, out JsonElement list)
    {
        if (document.Length > MostBytes)
            throw new FaultException(new InputLimitExceeded(InputLimit.JsonBytes, MostBytes));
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
                : throw new FaultException(new UnknownJsonDataset());
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            var line = (fault as JsonException)?.LineNumber + 1;
            throw new FaultException(new MalformedJson(line, fault.Message.Split(" LineNumber:")[0].TrimEnd('.')));
        }
    }

    public long Read(Intake intake)
    {
        using var json = Parse(Document, Encoding, out var list);
        return Sheet.Read(
            Table,
            new(0, Header),
            () => new Rows(list, Header),
            DecimalMark.Point,
            intake with
            {
                Options = intake.Options with { Mark = DecimalMark.Point },
            }
        );
    }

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
