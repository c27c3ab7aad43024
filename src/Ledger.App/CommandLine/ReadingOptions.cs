using Ledger.Evidence.EventFormats;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;

namespace Ledger.App.CommandLine;

/// <summary>The options that settle what a file leaves open.</summary>
internal static class ReadingOptions
{
    private static readonly Option<DecimalMark?> Mark = new("--decimal")
    {
        HelpName = "point|comma",
        Description = "The decimal mark, for a file that does not show it",
    };

    private static readonly Option<DateOrder?> Dates = new("--dates")
    {
        HelpName = "dmy|mdy",
        Description = "The order of 03/04/2025, for a file that does not show it",
    };

    private static readonly Option<string> Encoding = Verb.Text(
        "--encoding",
        "NAME",
        "For text that is not Unicode. Default: windows-1252"
    );

    private static readonly Option<string> Area = Verb.Text(
        "--area",
        "AREA",
        "For a published file of prices that names no area"
    );

    public static Symbol[] All => [Mark, Dates, Encoding, Area];

    public static ReadOptions ReadOptions(this CommandContext call) =>
        new(call.Get(Mark), call.Get(Dates), TextDecoding.Named(call.Get(Encoding)), call.Get(Area));
}
