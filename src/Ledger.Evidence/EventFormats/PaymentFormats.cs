using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class PaymentOrderFormat() : EventFormat<PaymentOrdered>("payment-ordered")
{
    protected override void Write(Utf8JsonWriter json, PaymentOrdered recorded)
    {
        json.Number("number", recorded.Number);
        json.Text("id", recorded.Id);
        json.Text("date", recorded.Date.Iso());
        json.WriteTrader("agent", recorded.Agent);
        json.Objects("transfers", recorded.Transfers, transfer =>
        {
            json.Text("id", transfer.Id);
            json.WriteTrader("payee", transfer.Payee);
            json.WriteShares(transfer.Shares);
            json.Texts("references", transfer.References);
        });
    }

    protected override PaymentOrdered Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.Number("number"),
            json.Text("id"),
            json.Date("date"),
            json.ReadTrader("agent"),
            json.Objects("transfers", transfer => new BankTransfer(
                transfer.Text("id"),
                transfer.ReadTrader("payee"),
                transfer.ReadShares(),
                transfer.Texts("references")
            ))
        );
}

internal sealed class BankEntriesFormat() : EventFormat<BankEntriesRecorded>("bank-entries-recorded")
{
    protected override void Write(Utf8JsonWriter json, BankEntriesRecorded recorded)
    {
        json.WriteSource(recorded.Source);
        json.Objects("entries", recorded.Entries, entry =>
        {
            json.Number("number", entry.Number);
            json.Text("key", entry.Key);
            json.Text("reference", entry.Reference);
            json.Number("row", entry.Row);
            json.Text("account", entry.Account);
            json.Text("booked", entry.Booked.Iso());
            json.Number("cents", entry.Amount.Cents);
            json.WriteBoolean("reversal", entry.IsReversal);
            json.Objects("parts", entry.Parts, part =>
            {
                json.Number("cents", part.Amount.Cents);
                json.Text("account", part.Account);
                json.Text("name", part.Name);
                json.Text("text", part.Text);
            });
        });
    }

    protected override BankEntriesRecorded Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.ReadSource(),
            json.Objects("entries", entry => new BankEntry(
                entry.Text("key"),
                (int)entry.Number("row"),
                entry.Text("account"),
                entry.Date("booked"),
                new(entry.Number("cents")),
                entry.GetProperty("reversal").GetBoolean(),
                entry.Objects("parts", part => new BankPayment(
                    new(part.Number("cents")),
                    part.OptionalText("account"),
                    part.OptionalText("name"),
                    part.Text("text")
                ))
            )
            {
                Number = entry.Number("number"),
                Reference = entry.OptionalText("reference"),
            })
        );
}

internal sealed class PaymentMatchFormat() : EventFormat<PaymentMatched>("payment-matched")
{
    protected override void Write(Utf8JsonWriter json, PaymentMatched recorded)
    {
        json.Number("entry", recorded.Entry);
        json.Text("booked", recorded.Booked.Iso());
        json.WriteSource(recorded.Source);
        json.Text("rule", recorded.Rule);
        json.WriteShares(recorded.Shares);
        json.Text("reason", recorded.Reason);
    }

    protected override PaymentMatched Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.Number("entry"),
            json.Date("booked"),
            json.ReadSource(),
            json.Text("rule"),
            json.ReadShares(),
            json.OptionalText("reason")
        );
}
