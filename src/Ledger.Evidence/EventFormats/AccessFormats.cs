using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class GrantFormat() : EventFormat<UserGranted>("user-granted")
{
    protected override void Write(Utf8JsonWriter json, UserGranted recorded)
    {
        json.Text("name", recorded.User.Name);
        json.Text("role", recorded.User.Role.Name);
        json.Text("party", recorded.User.Party?.Code);
        json.Text("token_sha256", recorded.Token?.Hex);
        json.Text("subject", recorded.Subject);
    }

    protected override UserGranted Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            new(json.Text("name"), Role.Named(json.Text("role")), json.Optional("party", code => new Party(code))),
            json.Optional("token_sha256", hex => new Digest(hex)),
            json.OptionalText("subject")
        );
}

internal sealed class RevocationFormat() : EventFormat<UserRevoked>("user-revoked")
{
    protected override void Write(Utf8JsonWriter json, UserRevoked recorded)
    {
        json.Text("name", recorded.Name);
        json.Text("reason", recorded.Reason);
    }

    protected override UserRevoked Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Text("name"), json.OptionalText("reason"));
}

internal sealed class FeederLimitsFormat() : EventFormat<FeederLimited>("feeder-limited")
{
    protected override void Write(Utf8JsonWriter json, FeederLimited recorded)
    {
        json.Text("name", recorded.Name);
        json.Texts("tables", recorded.Limits.Tables);
        json.Texts("areas", recorded.Limits.Areas.Select(area => area.Code));
    }

    protected override FeederLimited Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Text("name"), new(json.Texts("tables"), json.Texts("areas").ConvertAll(code => new Area(code))));
}
