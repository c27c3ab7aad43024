using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.UseCases.Operations;

/// <summary>The parameters that settle what a file leaves open.</summary>
public static class ReadingParameters
{
    private static readonly Parameter<DecimalMark?> Mark = Parameter.Choice<DecimalMark>(
        "decimal",
        "The decimal mark, for a file that does not show it"
    );
    private static readonly Parameter<DateOrder?> Dates = Parameter.Choice<DateOrder>(
        "dates",
        "The order of 03/04/2025, for a file that does not show it"
    );
    private static readonly Parameter<System.Text.Encoding?> Encoding = new(
        "encoding",
        "NAME",
        "The encoding of text that is not Unicode. Default: windows-1252",
        TextDecoding.Named
    );
    private static readonly Parameter<string?> Area = Parameter.Text(
        "area",
        "AREA",
        "The area of a published file of prices that names none"
    );

    public static IReadOnlyList<Parameter> All => [Mark, Dates, Encoding, Area];

    public static ReadOptions ReadOptions(this Arguments given) =>
        new(given.Get(Mark), given.Get(Dates), given.Get(Encoding), given.Get(Area));
}
