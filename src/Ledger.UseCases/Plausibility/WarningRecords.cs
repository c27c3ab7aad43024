using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Plausibility;

/// <summary>Turns the warnings of an import into the event that keeps them.</summary>
internal static class WarningRecords
{
    /// <param name="all">A warning that names neither its days nor a file with days concerns these.</param>
    /// <param name="words">It words a message as the user sees it.</param>
    public static WarningsRecorded Of(
        IEnumerable<Warning> warnings,
        Submission submission,
        DayRange all,
        Func<Message, string> words
    )
    {
        var daysOfFile = new Lazy<Dictionary<string, DayRange>>(() => DaysOfFiles(submission));
        return new([.. warnings.Select(Record)]);

        RecordedWarning Record(Warning warning)
        {
            var (file, row, column) = warning.Cause switch
            {
                InFile place => (place.File, place.Row, place.Column),
                IPlaced place => (place.Source.ToString(), place.Row, null),
                _ => ((string?)null, (int?)null, (string?)null),
            };
            var scope = warning.Scope ?? new(file is null ? all : daysOfFile.Value.GetValueOrDefault(file, all));
            return new(CauseOf(warning).Code, file, row, column, scope, words(warning.Cause));
        }
    }

    /// <summary>Gives the message that says what is wrong, without those that only add a place or further days.</summary>
    public static Message CauseOf(Message message) =>
        message switch
        {
            Warning warning => CauseOf(warning.Cause),
            InFile place => CauseOf(place.Cause),
            AlsoOnOtherDays repeated => CauseOf(repeated.Cause),
            _ => message,
        };

    private static Dictionary<string, DayRange> DaysOfFiles(Submission submission)
    {
        var ofFacts =
            from fact in submission.Facts
            from row in fact.Rows
            where row.Cells is not null
            select (row.Source, Days: DaysOf(fact, row.Cells!));
        return submission
            .Summaries.Select(block => (block.Source, Days: DayRange.Of(block.Day)))
            .Concat(ofFacts)
            .AggregateBy(
                part => part.Source.ToString(),
                (DayRange?)null,
                (days, part) => DayRange.Around([days ?? part.Days, part.Days])
            )
            .ToDictionary(file => file.Key, file => file.Value!.Value);
    }

    private static DayRange DaysOf(Fact fact, Cells row)
    {
        if (FactTables.Timed.Contains(fact.Table))
            return DayRange.Of(FactTables.IntervalOf(fact.Table, row));
        return fact.Table == FactTables.Rates && MarketTime.ParseDate(row["date"]) is var date
            ? new(date, date.PlusWeeks(1))
            : fact.Valid;
    }
}

/// <summary>A message that names its own file and row.</summary>
public interface IPlaced
{
    Source Source { get; }

    int Row { get; }
}
