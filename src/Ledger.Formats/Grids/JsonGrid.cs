using System.Text;
using System.Text.Json;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;

namespace Ledger.Formats.Grids;

/// <summary>Reads a list of records in JSON as a table. A record's row is its number in the list.</summary>
internal static class JsonGrid
{
    public const int MostBytes = 256 << 20;

    private const int MostMembers = 200;

    private static readonly string[] ListNames = ["records", "results", "data"];

    /// <exception cref="FaultException">The text is not a list of records.</exception>
    /// <exception cref="DeclinedException">The list is empty.</exception>
    public static Grid Of(Document document, Encoding encoding)
    {
        if (document.Length > MostBytes)
            throw new FaultException(new InputLimitExceeded(InputLimit.JsonBytes, MostBytes));

        using var json = Parse(document, encoding);
        var list = ListIn(json.RootElement);
        if (list.GetArrayLength() == 0)
            throw new DeclinedException(new EmptyJsonDataset());

        var header = Checked(() =>
            list.EnumerateArray()
                .SelectMany(record => MembersOf(record), (_, member) => member.Name)
                .Distinct()
                .Take(MostMembers)
                .ToArray()
        );
        var top = RowsOf(list, header)
            .Take(Grid.TopRows)
            .Select(row => new TopRow(
                row.Number,
                [.. header.Select((_, column) => row.Cells.Find(cell => cell.Column == column).Cell?.Text ?? "")]
            ));
        return new(GridKind.Json, [new(0, header), .. top], above => new SheetRows(Read(), above, document.Length));

        IEnumerable<SheetRow> Read()
        {
            using var again = Parse(document, encoding);
            foreach (var row in RowsOf(ListIn(again.RootElement), header))
                yield return row;
        }
    }

    private static IEnumerable<SheetRow> RowsOf(JsonElement list, string[] header) =>
        list.EnumerateArray()
            .Select(
                (record, index) =>
                    Checked(() =>
                    {
                        var row = new SheetRow(index + 1, []);
                        foreach (var member in MembersOf(record))
                        {
                            var text = member.Value.ToString();
                            if (
                                Array.IndexOf(header, member.Name) is >= 0 and var column
                                && SheetCell.OfText(text) is { } cell
                            )
                                row.Cells.Add(
                                    (
                                        column,
                                        member.Value.ValueKind == JsonValueKind.Number ? SheetCell.OfNumber(text) : cell
                                    )
                                );
                        }

                        return row;
                    })
            );

    private static JsonElement.ObjectEnumerator MembersOf(JsonElement record) =>
        record.ValueKind == JsonValueKind.Object
            ? record.EnumerateObject()
            : throw new FaultException(new UnknownJsonDataset());

    private static JsonElement ListIn(JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
            return root;

        foreach (var name in ListNames)
        {
            if (root.TryGetProperty(name, out var list) && list.ValueKind == JsonValueKind.Array)
                return list;
        }

        throw new FaultException(new UnknownJsonDataset());
    }

    private static JsonDocument Parse(Document document, Encoding encoding) =>
        Checked(() =>
        {
            using var bytes =
                encoding is UTF8Encoding
                    ? document.Open()
                    : Encoding.CreateTranscodingStream(document.Open(), encoding, Encoding.UTF8);
            return JsonDocument.Parse(bytes, new() { AllowTrailingCommas = true, AllowDuplicateProperties = false });
        });

    // Half a surrogate pair is noticed only when its string is read.
    private static T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            var line = (fault as JsonException)?.LineNumber + 1;
            throw new FaultException(new MalformedJson(line, fault.Message.Split(" LineNumber:")[0].TrimEnd('.')));
        }
    }
}
