using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class ClosingFormat() : EventFormat<PeriodClosed>("period-closed")
{
    protected override void Write(Utf8JsonWriter json, PeriodClosed recorded) =>
        json.Text("period", recorded.Period.Stored());

    protected override PeriodClosed Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(DayRange.ParseStored(json.Text("period")));
}

internal sealed class RequestFormat() : EventFormat<ChangeRequested>("change-requested")
{
    protected override void Write(Utf8JsonWriter json, ChangeRequested recorded)
    {
        json.Text("reason", recorded.Reason);
        json.Number("withdraws", recorded.Withdraws);
        json.Objects("files", recorded.Files, json.WriteFile);
        json.Map("options", recorded.Options.Named);
        json.Map("set", recorded.Options.Constants);
        json.WriteEffect(recorded.Effect);
    }

    protected override ChangeRequested Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.OptionalText("reason"),
            json.OptionalNumber("withdraws"),
            json.Objects("files", file => file.ReadFile()),
            new(json.Map("options"), json.Map("set")),
            json.ReadEffect()
        );
}

internal sealed class RequestApprovalFormat() : EventFormat<RequestApproved>("request-approved")
{
    protected override void Write(Utf8JsonWriter json, RequestApproved recorded)
    {
        json.Number("request", recorded.Request);
        json.WriteEffect(recorded.Effect);
    }

    protected override RequestApproved Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Number("request"), json.ReadEffect());
}

internal static class EffectMembers
{
    public static void WriteEffect(this Utf8JsonWriter json, ClosedEffect effect)
    {
        json.Texts("days", effect.Days.Select(days => days.Stored()));
        json.Objects("effect", effect.Changes, total =>
        {
            json.Text("party", total.Party.Code);
            json.Text("product", total.Product.Code);
            json.Text("component", total.Component.Code);
            json.Number("cents", total.Amount.Cents);
        });
        json.Text("values", effect.Values?.Hex);
        if (effect.Accounts.Count > 0)
            json.Objects("accounts", effect.Accounts, account =>
            {
                json.Text("party", account.Party.Code);
                json.Text("iban", account.Iban);
            });
    }

    public static ClosedEffect ReadEffect(this JsonElement json) =>
        new(
            json.Texts("days").ConvertAll(DayRange.ParseStored),
            json.Objects("effect", total => new Total(
                new(total.Text("party")),
                new(total.Text("product")),
                new(total.Text("component")),
                new(total.Number("cents"))
            ))
        )
        {
            Values = json.Optional("values", hex => new Digest(hex)),
            Accounts = json.TryGetProperty("accounts", out _)
                ? json.Objects("accounts", account => new NewAccount(new(account.Text("party")), account.Text("iban")))
                : [],
        };
}
