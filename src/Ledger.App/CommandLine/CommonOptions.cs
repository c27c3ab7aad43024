using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>The options of every verb. They say where the ledger is, who acts, and where the result goes.</summary>
internal static class CommonOptions
{
    public static readonly Parameter<string?> Ledger = Parameter.Text(
        "ledger",
        "DIR",
        "A private PostgreSQL in this folder, made on first use (LEDGER_DIR). Default: your data folder"
    );
    public static readonly Parameter<string?> Db = Parameter.Text(
        "db",
        "CONNECTION",
        "An existing PostgreSQL database instead (LEDGER_DB)"
    );
    public static readonly Parameter<string?> User = Parameter.Text(
        "user",
        "NAME",
        "Who acts (LEDGER_USER). Default: your login name"
    );
    public static readonly Parameter<string?> Key = Parameter.Text(
        "key",
        "FILE",
        "The signing key (LEDGER_KEY); to verify, its public half will do. Default: one made on first use"
    );
    public static readonly Parameter<OutputFormat?> Format = Parameter.Choice<OutputFormat>(
        "format",
        "Default: what the ending of --out says, else table"
    );
    public static readonly Parameter<string?> Locale = Parameter.Text(
        "locale",
        "NAME",
        "Write CSV as the spreadsheets of this locale open it, such as de-DE"
    );
    public static readonly Parameter<string?> Out = Parameter.Text("out", "FILE", "Write the results to this file");

    public static Parameter[] All => [Ledger, Db, User, Key, Format, Locale, Out];
}
