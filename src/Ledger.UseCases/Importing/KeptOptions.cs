using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.UseCases.Importing;

/// <summary>Turns the options of an import into what a request keeps of them, and back.</summary>
internal static class KeptOptions
{
    public static ReadingChoices Of(ReadOptions? options)
    {
        (string Name, string? Value)[] named =
        [
            ("decimal", options?.Mark?.ToString()),
            ("dates", options?.Dates?.ToString()),
            ("encoding", options?.Encoding?.WebName),
            ("area", options?.Area),
            ("zone", options?.Zone?.Name),
            ("layout", options?.Layout),
        ];
        return new(
            named
                .Where(option => option.Value is not null)
                .ToDictionary(option => option.Name, option => option.Value!),
            (options ?? new()).Constants
        );
    }

    public static ReadOptions From(ReadingChoices kept)
    {
        return new(
            Given("decimal") is { } mark ? Enum.Parse<DecimalMark>(mark) : null,
            Given("dates") is { } order ? Enum.Parse<DateOrder>(order) : null,
            Given("encoding") is { } encoding ? TextDecoding.Named(encoding) : null,
            Given("area")
        )
        {
            Zone = Given("zone") is { } zone ? ClockZone.Named(zone) : null,
            Constants = kept.Constants,
            Layout = Given("layout"),
        };

        string? Given(string name) => kept.Named.GetValueOrDefault(name);
    }
}
