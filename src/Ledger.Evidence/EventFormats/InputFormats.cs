using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class ImportFormat() : EventFormat<ImportRecorded>("import-recorded")
{
    protected override void Write(Utf8JsonWriter json, ImportRecorded recorded)
    {
        json.Text("reason", recorded.Reason);
        json.Objects("files", recorded.Files, file =>
        {
            json.Text("sha256", file.Sha256.Hex);
            json.Text("name", file.Name);
            json.Number("bytes", file.Bytes);
        });
        json.Number("added", recorded.Added);
        json.Number("changed", recorded.Changed);
        json.Number("repeated", recorded.Repeated);
        if (recorded.Documents.Count > 0)
            json.Objects("documents", recorded.Documents, document =>
            {
                json.Text("sender", document.Sender);
                json.Text("mrid", document.Mrid);
                json.Number("revision", document.Revision);
                json.Text("type", document.Type);
                json.Text("status", document.Status);
            });
    }

    protected override ImportRecorded Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.OptionalText("reason"),
            json.Objects("files", file => new SourceFile(
                new(file.Text("sha256")),
                file.Text("name"),
                file.Number("bytes")
            )),
            json.Number("added"),
            json.Number("changed"),
            json.Number("repeated")
        )
        {
            Documents = !json.TryGetProperty("documents", out _)
                ? []
                : json.Objects("documents", document => new DocumentVersion(
                    document.Text("sender"),
                    document.Text("mrid"),
                    (int)document.Number("revision"),
                    document.OptionalText("type"),
                    document.OptionalText("status")
                )),
        };
}

internal sealed class SeriesFormat() : EventFormat<SeriesRecorded>("series-recorded")
{
    protected override void Write(Utf8JsonWriter json, SeriesRecorded recorded)
    {
        var key = recorded.Key;
        json.Text("kind", key.Kind.Code);
        json.Text("product", key.Product?.Code);
        json.Text("area", key.Area?.Code);
        json.Text("from", key.Route?.From.Code);
        json.Text("to", key.Route?.To.Code);
        json.Text("direction", key.Direction?.Code);
        json.Text("party", key.Party?.Code);
        json.Text("name", key.Name);
        json.WriteDay(recorded.Day);
        json.WriteSource(recorded.Source);
    }

    protected override byte[] Pack(SeriesRecorded recorded) => PackedSeries.Pack(recorded.Steps);

    protected override SeriesRecorded Read(JsonElement json, ReadOnlyMemory<byte> packed)
    {
        var key = new SeriesKey(
            SeriesKind.Find(json.Text("kind"))
                ?? throw new EnvironmentException($"Series of kind '{json.Text("kind")}' need a newer tso-ledger."),
            json.Optional("product", code => new Product(code)),
            json.Optional("area", code => new Area(code)),
            json.Optional("from", code => new Route(new(code), new(json.Text("to")))),
            json.Optional("direction", code => new Direction(code)),
            json.Optional("party", code => new Party(code)),
            json.OptionalText("name")
        );

        return new(key, json.ReadDay(), json.ReadSource(), new PackedSeries(packed));
    }
}

internal sealed class FactsFormat() : EventFormat<FactsRecorded>("facts-recorded")
{
    protected override void Write(Utf8JsonWriter json, FactsRecorded recorded)
    {
        var sources = recorded.Facts.SelectMany(fact => fact.Rows).Select(row => row.Source).Distinct().ToList();
        json.Text("table", recorded.Table);
        json.Objects("sources", sources, json.WriteSource);
        json.Objects("facts", recorded.Facts, fact =>
        {
            json.Text("key", fact.Key);
            json.Text("valid", fact.Valid.Stored());
            json.Objects("rows", fact.Rows, row =>
            {
                json.Number("source", sources.IndexOf(row.Source));
                json.Number("row", row.Row);
                if (row.Cells is { } cells)
                    json.Map("cells", cells.Values);
            });
            json.Texts("keeps", fact.Keeps);
        });
    }

    protected override FactsRecorded Read(JsonElement json, ReadOnlyMemory<byte> packed)
    {
        var (table, sources) = (json.Text("table"), json.Objects("sources", SharedMembers.ReadSource));
        return new(
            table,
            json.Objects("facts", fact => new Fact(
                table,
                fact.Text("key"),
                DayRange.ParseStored(fact.Text("valid")),
                fact.Objects("rows", ReadRow),
                fact.Texts("keeps")
            ))
        );

        FactRow ReadRow(JsonElement row) =>
            new(
                sources[(int)row.Number("source")],
                (int)row.Number("row"),
                row.TryGetProperty("cells", out _)
                    ? Cells.Of(row.Map("cells").Select(cell => (cell.Key, (string?)cell.Value)))
                    : null
            );
    }
}

internal sealed class WithdrawalFormat() : EventFormat<ImportWithdrawn>("import-withdrawn")
{
    protected override void Write(Utf8JsonWriter json, ImportWithdrawn recorded)
    {
        json.Number("import", recorded.Import);
        json.Number("through", recorded.Through);
        json.Text("reason", recorded.Reason);
    }

    protected override ImportWithdrawn Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Number("import"), json.Number("through"), json.Text("reason"));
}
