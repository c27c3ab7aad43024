using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

internal sealed class DisputeDetailsFormat() : EventFormat<DisputeDetailed>("dispute-detailed")
{
    protected override void Write(Utf8JsonWriter json, DisputeDetailed recorded)
    {
        json.Number("dispute", recorded.Dispute);
        json.Objects("lines", recorded.Lines, json.WriteLine);
        json.Number("cents", recorded.Amount?.Cents);
        json.Number("reconciliation", recorded.Reconciliation);
        json.Text("late_after", recorded.LateAfter?.Iso());
    }

    protected override DisputeDetailed Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.Number("dispute"),
            json.Objects("lines", DisputeMembers.ReadLine),
            json.OptionalCents("cents"),
            json.OptionalNumber("reconciliation"),
            json.Optional("late_after", MarketTime.ParseDate)
        );
}

internal sealed class DisputeAssignmentFormat() : EventFormat<DisputeAssigned>("dispute-assigned")
{
    protected override void Write(Utf8JsonWriter json, DisputeAssigned recorded)
    {
        json.Number("dispute", recorded.Dispute);
        json.Text("owner", recorded.Owner);
        json.Text("deadline", recorded.Deadline?.Iso());
    }

    protected override DisputeAssigned Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Number("dispute"), json.OptionalText("owner"), json.Optional("deadline", MarketTime.ParseDate));
}

internal sealed class DisputeAttachmentFormat() : EventFormat<DisputeAttached>("dispute-attached")
{
    protected override void Write(Utf8JsonWriter json, DisputeAttached recorded)
    {
        json.Number("dispute", recorded.Dispute);
        json.WriteFile(recorded.File);
        json.Text("text", recorded.Text);
    }

    protected override DisputeAttached Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(json.Number("dispute"), json.ReadFile(), json.OptionalText("text"));
}

internal sealed class DisputeConclusionFormat() : EventFormat<DisputeConcluded>("dispute-concluded")
{
    protected override void Write(Utf8JsonWriter json, DisputeConcluded recorded)
    {
        json.Number("dispute", recorded.Dispute);
        json.Text("outcome", recorded.Outcome);
        json.Number("correction", recorded.Correction);
        json.Objects("effect", recorded.Effect, change =>
        {
            json.WriteLine(change.Line);
            json.Number("cents", change.Amount.Cents);
        });
        if (recorded.HasGaps)
            json.WriteBoolean("has_gaps", true);
    }

    protected override DisputeConcluded Read(JsonElement json, ReadOnlyMemory<byte> packed) =>
        new(
            json.Number("dispute"),
            json.OptionalText("outcome"),
            json.OptionalNumber("correction"),
            json.Objects("effect", change => new LineChange(change.ReadLine(), new(change.Number("cents"))))
        )
        {
            HasGaps = json.TryGetProperty("has_gaps", out var hasGaps) && hasGaps.GetBoolean(),
        };
}

/// <summary>Members that the events of disputes and reconciliations share.</summary>
internal static class DisputeMembers
{
    public static void WriteLine(this Utf8JsonWriter json, DisputedLine line)
    {
        json.Text("day", line.Day.Iso());
        json.Text("product", line.Product.Code);
        json.Text("component", line.Component.Code);
    }

    public static DisputedLine ReadLine(this JsonElement json) =>
        new(MarketTime.ParseDate(json.Text("day")), new(json.Text("product")), new(json.Text("component")));

    public static void WriteFile(this Utf8JsonWriter json, SourceFile file)
    {
        json.Text("sha256", file.Sha256.Hex);
        json.Text("name", file.Name);
        json.Number("bytes", file.Bytes);
    }

    public static SourceFile ReadFile(this JsonElement json) =>
        new(new(json.Text("sha256")), json.Text("name"), json.Number("bytes"));

    public static Money? OptionalCents(this JsonElement json, string name) =>
        json.OptionalNumber(name) is { } cents ? new Money(cents) : null;
}
