namespace Ledger.Formats.Entsoe;

/// <summary>
/// Translates the schemas from before IEC 62325, ESS for schedules and ERRP for reserves. They have the same structure
/// and codes under other names, and give each value in an attribute <c>v</c>.
/// </summary>
internal static class OlderSchemas
{
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["ScheduleMessage"] = "Schedule",
        ["ScheduleDocument"] = "Schedule",
        ["ActivationDocument"] = "Activation",
        ["AcknowledgementDocument"] = "Acknowledgement",
        ["AcknowledgementMessage"] = "Acknowledgement",
    };

    private static readonly Dictionary<string, string> Elements = new()
    {
        ["MessageIdentification"] = "mRID",
        ["DocumentIdentification"] = "mRID",
        ["MessageVersion"] = "revisionNumber",
        ["DocumentVersion"] = "revisionNumber",
        ["MessageType"] = "type",
        ["DocumentType"] = "type",
        ["ProcessType"] = "process.processType",
        ["SenderIdentification"] = "sender_MarketParticipant.mRID",
        ["ReceiverIdentification"] = "receiver_MarketParticipant.mRID",
        ["CreationDateTime"] = "createdDateTime",
        ["ActivationTimeInterval"] = "activation_Time_Period.timeInterval",
        ["OrderIdentification"] = "order_MarketDocument.mRID",
        ["OrderIdentificationVersion"] = "order_MarketDocument.revisionNumber",
        ["AllocationIdentification"] = "marketAgreement.mRID",
        ["ContractIdentification"] = "marketAgreement.mRID",
        ["BusinessType"] = "businessType",
        ["InArea"] = "in_Domain.mRID",
        ["OutArea"] = "out_Domain.mRID",
        ["InParty"] = "in_MarketParticipant.mRID",
        ["AcquiringArea"] = "acquiring_Domain.mRID",
        ["ConnectingArea"] = "connecting_Domain.mRID",
        ["CapacityContractType"] = "marketAgreement.type",
        ["MeasurementUnit"] = "quantity_Measure_Unit.name",
        ["MeasureUnit"] = "quantity_Measure_Unit.name",
        ["Direction"] = "flowDirection.direction",
        ["Status"] = "marketObjectStatus.status",
        ["CurveType"] = "curveType",
        ["Resolution"] = "resolution",
        ["Pos"] = "position",
        ["Qty"] = "quantity",
    };

    /// <summary>Finds the kind of document that an older root element stands for.</summary>
    public static string? FindKind(string root) => Kinds.GetValueOrDefault(root);

    /// <summary>Gives an element's name in IEC 62325. Only the older names of simple elements begin with a capital.</summary>
    public static string CurrentName(string name) =>
        char.IsAsciiLetterUpper(name[0]) ? Elements.GetValueOrDefault(name, name) : name;

    /// <summary>Gives the name under which the author of an older document finds an element.</summary>
    public static string OlderName(string name, string kind) =>
        name switch
        {
            "start" or "end" => "TimeInterval",
            "Point" => "Interval",
            "mRID" when kind == "Activation" => "AllocationIdentification",
            "quantity_Measure_Unit.name" when kind == "Activation" => "MeasureUnit",
            _ => Elements.FirstOrDefault(element => element.Value == name).Key ?? name,
        };
}
