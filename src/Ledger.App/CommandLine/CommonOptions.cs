using Ledger.Formats.Reports;

namespace Ledger.App.CommandLine;

/// <summary>The options of every verb.</summary>
internal static class CommonOptions
{
    public static readonly Option<string> Ledger = Everywhere(
        "--ledger",
        "DIR",
        "A private PostgreSQL in this folder, made on first use (LEDGER_DIR). Default: your data folder"
    );
    public static readonly Option<string> Db = Everywhere(
        "--db",
        "CONNECTION",
        "An existing PostgreSQL database instead (LEDGER_DB)"
    );
    public static readonly Option<string> User = Everywhere(
        "--user",
        "NAME",
        "Who acts (LEDGER_USER). Default: your login name"
    );
    public static readonly Option<string> Key = Everywhere(
        "--key",
        "FILE",
        "The signing key (LEDGER_KEY); to verify, its public half will do. Default: one made on first use"
    );

    public static readonly Option<string> Locale = Everywhere(
        "--locale",
        "NAME",
        "Write CSV as the spreadsheets of this locale open it, such as de-DE"
    );

    public static readonly Option<string> Out = Everywhere("--out", "FILE", "Write the results to this file");

    public static readonly Option<OutputFormat?> Format = new("--format")
    {
        HelpName = "table|csv|json|xlsx|html|xml",
        Description = "Default: what the ending of --out says, else table",
        Recursive = true,
    };

    public static Option[] All => [Ledger, Db, User, Key, Format, Locale, Out];

    private static Option<string> Everywhere(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Recursive = true,
        };
}
