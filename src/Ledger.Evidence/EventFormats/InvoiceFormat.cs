using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class InvoiceFormat() : EventFormat<InvoiceIssued>("invoice-issued")
{
    protected override void Write(Utf8JsonWriter json, InvoiceIssued recorded)
    {
        json.Number("number", recorded.Number);
        json.Number("statement", recorded.Statement);
        json.Text("type", recorded.Type.Name);
        json.Text("period", recorded.Period.Stored());
        json.Text("date", recorded.Date.Iso());
        json.Text("due", recorded.Due.Iso());
        json.Text("reference", recorded.Reference);
        json.WriteTrader("agent", recorded.Agent);
        json.WriteTrader("party", recorded.Party);
        json.Text("vat_category", recorded.Vat.Category);
        json.Number("vat_percent_micros", recorded.Vat.PercentMicros);
        json.Objects("lines", recorded.Lines, line =>
        {
            json.Text("product", line.Product.Code);
            json.Text("component", line.Component.Code);
            json.Text("name", line.Name);
            json.Number("joules", line.Energy?.Joules);
            json.Number("cents", line.Amount.Cents);
        });
        json.Objects("corrects", recorded.Corrects, earlier =>
        {
            json.Number("number", earlier.Number);
            json.Text("date", earlier.Date.Iso());
        });
    }

    protected override InvoiceIssued Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.Number("number"),
            json.Number("statement"),
            InvoiceType.All.Single(type => type.Name == json.Text("type")),
            DayRange.ParseStored(json.Text("period")),
            json.Date("date"),
            json.Date("due"),
            json.Text("reference"),
            json.ReadTrader("agent"),
            json.ReadTrader("party"),
            new(json.Text("vat_category"), json.Number("vat_percent_micros")),
            json.Objects("lines", line => new InvoiceLine(
                new(line.Text("product")),
                new(line.Text("component")),
                line.Text("name"),
                line.OptionalNumber("joules") is { } joules ? new(joules) : null,
                new(line.Number("cents"))
            )),
            json.Objects("corrects", earlier => new CorrectedInvoice(earlier.Number("number"), earlier.Date("date")))
        );
}

internal static class BillingMembers
{
    public static LocalDate Date(this JsonElement json, string name) => MarketTime.ParseDate(json.Text(name));

    public static void WriteTrader(this Utf8JsonWriter json, string name, Trader trader) =>
        json.Map(name, trader.Details.Values);

    public static Trader ReadTrader(this JsonElement json, string name) =>
        new(Cells.Of(json.Map(name).Select(cell => (cell.Key, (string?)cell.Value))));

    public static void WriteShares(this Utf8JsonWriter json, IEnumerable<InvoiceShare> shares) =>
        json.Objects("shares", shares, share =>
        {
            json.Number("invoice", share.Invoice);
            json.Number("cents", share.Amount.Cents);
        });

    public static List<InvoiceShare> ReadShares(this JsonElement json) =>
        json.Objects("shares", share => new InvoiceShare(share.Number("invoice"), new(share.Number("cents"))));
}
