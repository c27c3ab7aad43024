using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;

namespace Ledger.UseCases.Importing;

/// <summary>
/// Where nothing is on record, the rules use a default. A first key, parameter, link or region replaces it, and on days with
/// final statements that is a change like any other.
/// </summary>
internal sealed class ReplacedDefaults(FactBook recorded, RuleBook ruleBook, FinalDays finalDays)
{
    /// <summary>Describes the default that an effect replaces on a final day, or gives null if it replaces none.</summary>
    public string? Describe(Fact fact, FactEffect effect)
    {
        if (effect is not { Before: [], After: [var row, ..] })
            return null;

        var finalSpans = finalDays.Among(effect.Days);
        var before = fact.Table switch
        {
            FactTables.Parameters => finalSpans
                .SelectMany(span => span.Days)
                .Select(day => ParameterOn(day, row))
                .FirstOrDefault(value => value is not null),
            _ when finalSpans.Count == 0 => null,
            FactTables.SharingKeys => KeyOn(finalSpans[0].First, row),
            FactTables.Links => "no link",
            FactTables.Regions => "not in the region",
            FactTables.Applications when !recorded.On(finalSpans[0].First, fact.Table).Any() =>
                "one application for all areas and products",
            _ => null,
        };
        return before is null ? null : $"{before} (the default)";
    }

    /// <summary>A value that equals the default changes nothing, and neither does a parameter that no rule reads.</summary>
    private string? ParameterOn(LocalDate day, Cells row)
    {
        var name = row["name"];
        var value =
            name == DayRegister.RulesVersionParameter
                ? $"{ruleBook.InForceOn(day, recorded).Number}"
                : ruleBook.InForceOn(day, recorded).Defaults.On(day, name) ?? ruleBook.Newest.Defaults.On(day, name);
        return value is null || value == row["value"] ? null : $"value={value}";
    }

    /// <summary>The key of the whole border, or of its bidding zones, comes before the standard one.</summary>
    private string KeyOn(LocalDate day, Cells row)
    {
        var register = ruleBook.InForceOn(day, recorded).RegisterOn(day, recorded);
        var border = new Border(new(row["area_a"]), new(row["area_b"]));
        var key = row.Find("from") is { } from
            ? register.KeyOf(from == border.A.Code ? border.Forward : border.Backward)
            : register.KeyOf(border);
        if (key is null && register.TsoOf(border.A) is { } one && register.TsoOf(border.B) is { } other)
            key = SharingKey.Halves(one, other);
        return key is null
            ? "half for each side's TSO"
            : string.Join("; ", key.Weights.Select(owner => $"party={owner.Party}, share={owner.Weight}"));
    }
}
