using Microsoft.OpenApi;

namespace Ledger.App.Api;

/// <summary>What each parameter means, and which type each column has. A test holds real answers against it.</summary>
internal static class Vocabulary
{
    private const JsonSchemaType Text = JsonSchemaType.String;
    private const JsonSchemaType Whole = JsonSchemaType.Integer;
    private const JsonSchemaType Flag = JsonSchemaType.Boolean;

    private static readonly string[] Wholes =
    [
        "position",
        "run",
        "number",
        "import",
        "imports",
        "withdrawn",
        "row",
        "last_row",
        "rows",
        "bytes",
        "minutes",
        "seconds",
        "commit_end",
        "dispute",
        "statement",
        "days_replayed",
        "quarters",
        "members",
        "present",
    ];

    private static readonly string[] NumberEndings =
    [
        "_eur",
        "mwh",
        "price",
        "mw_received",
        "mw",
        "share",
        "_value",
        "_error",
        "computed",
        "recorded",
    ];

    public static IReadOnlyDictionary<string, (JsonSchemaType Type, string Meaning)> Parameters { get; } =
        new Dictionary<string, (JsonSchemaType, string)>
        {
            ["period"] = (Text, "2025, 2025-10, 2025-10-26 or 2025-10-01..2025-10-15, in market days"),
            ["asOf"] = (Text, "Answer as the ledger stood at this position or time"),
            ["party"] = (Text, "A party's code. For the role tso it is always the user's own"),
            ["format"] = (
                Text,
                "json, csv or xlsx, in place of Accept. The last two then come as a file, and that is logged"
            ),
            ["limit"] = (
                Whole,
                $"Rows on a page, at most {Answer.MostRows}. Default: {Answer.PageRows} as JSON, and otherwise all"
            ),
            ["offset"] = (Whole, "Rows to pass over"),
            ["reason"] = (Text, "Why. An import needs it to change a recorded value"),
            ["text"] = (Text, "The comment"),
            ["name"] = (Text, "The name to record for the file in the body"),
            ["decimal"] = (Text, "point or comma, for a file that does not show its decimal mark"),
            ["dates"] = (Text, "dmy or mdy, for a file that does not show its order"),
            ["encoding"] = (Text, "For text that is not Unicode. Default: windows-1252"),
            ["locale"] = (Text, "CSV as the spreadsheets of this locale open it, such as de-DE"),
            ["timeLimit"] = (Whole, "Seconds, for each product of each application"),
            ["rules"] = (Text, "adopted or proposal, whatever the parameters say"),
            ["provisional"] = (Flag, "Leave out the entries that have gaps, rather than refuse"),
            ["kind"] = (Text, "Only this kind, such as flow or price"),
            ["product"] = (Text, "Only this product"),
            ["component"] = (Text, "Only this component"),
            ["area"] = (Text, "Only this area; for a file, the area that it does not name"),
            ["at"] = (Text, "The time whose entries to show in full"),
            ["from"] = (Text, "The earlier position or time"),
            ["to"] = (Text, "The later position or time. Default: now"),
            ["by"] = (Text, "Only this user's events"),
            ["type"] = (Text, "Only events whose type has this in its name"),
            ["all"] = (Flag, "Also the rejected drafts, or the figures that agree"),
            ["complete"] = (Flag, "The file should have every party and product"),
            ["tolerance"] = (JsonSchemaType.Number, "How many euros each figure may be off"),
            ["lean"] = (Flag, "Without the source files, and without the inputs as CSV"),
            ["table"] = (Text, "A table's name, such as areas or sharing-keys"),
            ["file"] = (Text, "The first 8 or more digits of a file's hash"),
            ["import"] = (Whole, "An import's position"),
            ["number"] = (Whole, "A statement's number"),
            ["dispute"] = (Whole, "A dispute's number"),
            ["account"] = (Text, "A user's name"),
            ["role"] = (Text, Phrases.List(Role.All, "or")),
            ["subject"] = (Text, "Who the user is to the OpenID Connect provider"),
            [ApiRequests.KeyHeader] = (
                Text,
                "A retry with this key gets the first answer, and acts no second time. Another request with it is a conflict"
            ),
        };

    public static JsonSchemaType TypeOf(string column, ApiAttribute route) =>
        Wholes.Contains(column) || column.EndsWith("_days", StringComparison.Ordinal) ? Whole
        : NumberEndings.Any(ending => column.EndsWith(ending, StringComparison.Ordinal))
        || (column == "value" && route.Columns.Contains("unit"))
            ? JsonSchemaType.Number
        : Text;

    public static string? FormatOf(string column) =>
        column is "start" or "end" or "exact_time" || column.EndsWith("_at", StringComparison.Ordinal) ? "date-time"
        : column == "day" ? "date"
        : null;
}
