using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Tables;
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

    private static readonly Parameter<ClockZone?> Zone = new(
        "zone",
        "NAME",
        "The zone of times without an offset: UTC, market, or a name such as Europe/Helsinki. With market, CET includes summer time",
        ClockZone.Named
    );

    private static readonly Parameter<List<KeyValuePair<string, string>>> Set = new(
        "set",
        "COLUMN=VALUE",
        "The value of a column that the file lacks, such as product=afrr. It may be repeated",
        ReadConstants
    )
    {
        IsRepeatable = true,
    };

    /// <summary>The name of a layout.</summary>
    public static Parameter<string?> Layout { get; } =
        Parameter.Text("layout", "NAME", "The recorded layout that the file has");

    /// <summary>These apply to any table, also to someone else's figures.</summary>
    public static IReadOnlyList<Parameter> OfValues => [Mark, Dates, Encoding, Area, Zone];

    /// <summary>These also say what the columns of an input mean.</summary>
    public static IReadOnlyList<Parameter> OfColumns => [.. OfValues, Set];

    public static IReadOnlyList<Parameter> All => [.. OfColumns, Layout];

    /// <summary>Reads the parameters <see cref="OfValues"/>.</summary>
    public static ReadOptions ValueOptions(this Arguments given) =>
        new(given.Get(Mark), given.Get(Dates), given.Get(Encoding), given.Get(Area)) { Zone = given.Get(Zone) };

    /// <exception cref="RefusedException">A column is given two values.</exception>
    public static ReadOptions ReadOptions(this Arguments given)
    {
        var constants = given.All(Set).SelectMany(pairs => pairs).Distinct().ToList();
        if (constants.CountBy(pair => pair.Key).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new RefusedException(new TypedValueRefused(new PairRepeated(repeated)));

        return given.ValueOptions() with
        {
            Constants = constants.ToDictionary(),
            Layout = given.Get(Layout),
        };
    }

    private static List<KeyValuePair<string, string>> ReadConstants(string text) =>
        [
            .. text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .DefaultIfEmpty("")
                .Select(Constants.Read),
        ];
}
