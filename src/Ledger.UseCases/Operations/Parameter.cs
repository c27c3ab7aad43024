using System.Globalization;

namespace Ledger.UseCases.Operations;

public enum ParameterType
{
    Text,
    Whole,
    Number,
    Flag,
    File,
}

/// <summary>One parameter of an operation: an argument or option of its verb, and a part of its route's path or query.</summary>
/// <param name="Name">It is spelled as an option is, such as <c>as-of</c>.</param>
/// <param name="Placeholder">It stands for the value in the help, such as <c>CODE</c>.</param>
public abstract record Parameter(string Name, string Placeholder, string Help, ParameterType Type)
{
    /// <summary>Tells whether it follows the verb without a name.</summary>
    public bool IsArgument { get; init; }

    public bool IsRequired { get; init; }

    public bool IsRepeatable { get; init; }

    /// <summary>Tells whether the service lacks it, as it lacks every path on the user's machine.</summary>
    public bool IsCommandLineOnly { get; init; }

    /// <summary>Its name in a route or a form, such as <c>asOf</c>.</summary>
    public string ServiceName => ServiceNameOf(Name);

    public static string ServiceNameOf(string name) =>
        string.Concat(
            name.Split('-').Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
        );

    public static Parameter<string?> Text(string name, string placeholder, string help) =>
        new(name, placeholder, help, text => text);

    public static Parameter<string> RequiredText(string name, string placeholder, string help) =>
        new(name, placeholder, help, text => text) { IsRequired = true };

    public static Parameter<string> TextArgument(string name, string placeholder, string help) =>
        RequiredText(name, placeholder, help) with
        {
            IsArgument = true,
        };

    public static Parameter<bool> Flag(string name, string help) =>
        new(
            name,
            "",
            help,
            text =>
                text.ToLowerInvariant() switch
                {
                    "true" or "1" => true,
                    "false" or "0" => false,
                    _ => throw new RefusedException(new NotAChoice(name, text, ["true", "false"])),
                },
            ParameterType.Flag
        );

    public static Parameter<long> Whole(
        string name,
        string placeholder,
        string help,
        long least = 0,
        long most = int.MaxValue
    ) =>
        new(
            name,
            placeholder,
            help,
            text =>
                long.TryParse(text, out var number) && number >= least && number <= most
                    ? number
                    : throw new RefusedException(new NotAWholeNumber(name, text, least, most)),
            ParameterType.Whole
        );

    public static Parameter<long> WholeArgument(string name, string help) =>
        Whole(name, name.ToUpperInvariant(), help) with
        {
            IsArgument = true,
            IsRequired = true,
        };

    public static Parameter<decimal> Number(string name, string placeholder, string help) =>
        new(
            name,
            placeholder,
            help,
            text =>
                decimal.TryParse(text, NumberStyles.Float, null, out var number)
                    ? number
                    : throw new RefusedException(new NotADecimalNumber(name, text)),
            ParameterType.Number
        );

    public static Parameter<T?> Choice<T>(string name, string help)
        where T : struct, Enum
    {
        var choices = Array.ConvertAll(Enum.GetNames<T>(), choice => choice.ToLowerInvariant());
        return new(name, string.Join('|', choices), help, text =>
            choices.Contains(text.ToLowerInvariant())
                ? Enum.Parse<T>(text, ignoreCase: true)
                : throw new RefusedException(new NotAChoice(name, text, choices))
        );
    }
}

/// <param name="Parse">It refuses a text that is no such value.</param>
public sealed record Parameter<T>(
    string Name,
    string Placeholder,
    string Help,
    Func<string, T> Parse,
    ParameterType Type = ParameterType.Text
) : Parameter(Name, Placeholder, Help, Type)
{
    /// <summary>The value of a parameter that is left out.</summary>
    public T Default { get; init; } = default!;

    /// <summary>Gives the same parameter with a further step of parsing, and no default.</summary>
    public Parameter<TNext> Then<TNext>(Func<T, TNext> parse) =>
        new(Name, Placeholder, Help, text => parse(Parse(text)), Type)
        {
            IsArgument = IsArgument,
            IsRequired = IsRequired,
            IsRepeatable = IsRepeatable,
            IsCommandLineOnly = IsCommandLineOnly,
        };
}

/// <summary>Files that the user hands in: paths on the command line, the body of a request, or the uploads of a form.</summary>
public sealed record FileParameter : Parameter
{
    public FileParameter(string name, string placeholder, string help)
        : base(name, placeholder, help, ParameterType.File) => (IsArgument, IsRequired) = (true, true);
}

public sealed record NotAChoice(string Parameter, string Given, IReadOnlyList<string> Choices) : Message;

public sealed record NotAWholeNumber(string Parameter, string Given, long Least, long Most) : Message;

public sealed record NotADecimalNumber(string Parameter, string Given) : Message;
