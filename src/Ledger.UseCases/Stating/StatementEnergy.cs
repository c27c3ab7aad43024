using Ledger.Evidence.Log;

namespace Ledger.UseCases.Stating;

/// <summary>What a line of a statement is for.</summary>
internal readonly record struct LineKey(LocalDate Day, Product Product, Component Component);

/// <summary>Finds the energy behind a statement's amounts in the postings of its runs. An export is positive.</summary>
internal sealed class StatementEnergy(Snapshot snapshot)
{
    private readonly Dictionary<long, ILookup<Party, (LineKey Line, long Joules)>> _runs = [];

    /// <summary>A line that is not for any volume is left out.</summary>
    /// <param name="book">It has the statements that this one adjusts.</param>
    public async Task<Dictionary<LineKey, Energy>> OfAsync(StatementDrafted content, StatementBook book)
    {
        Dictionary<LineKey, Energy> energies = [];
        var adjusted = content.Adjusts.SelectMany(earlier => book.Find(earlier)!.Content.Days).ToLookup(day => day.Day);
        foreach (var day in content.Days)
        {
            await AddAsync(day, 1);
            // An adjustment has only what has changed since the party's statement before it.
            if (adjusted[day.Day].MaxBy(stated => stated.Position) is { } before)
                await AddAsync(before, -1);
        }
        return energies;

        async Task AddAsync(StatementDay day, int sign)
        {
            foreach (var (line, joules) in (await RunAsync(day))[content.Party])
                energies[line] = energies.GetValueOrDefault(line) + new Energy(sign * joules);
        }
    }

    private async Task<ILookup<Party, (LineKey Line, long Joules)>> RunAsync(StatementDay day)
    {
        if (_runs.TryGetValue(day.Position, out var known))
            return known;
        var parts =
            from entry in (await snapshot.ReadAsync<DaySettled>(day.Position)).Event.Entries.Value
            from posting in entry.Postings
            where posting.Energy is not null
            select (
                Key: (posting.Account.Party, Line: new LineKey(day.Day, entry.Product, posting.Account.Component)),
                posting.Energy!.Value.Joules
            );
        return _runs[day.Position] = parts
            .AggregateBy(part => part.Key, 0L, (sum, part) => sum + part.Joules)
            .ToLookup(sum => sum.Key.Party, sum => (sum.Key.Line, sum.Value));
    }
}
