using System.Text;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Collecting;
using Ledger.Formats.Europe;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;

namespace Ledger.TestKit;

/// <summary>The readers and the rules without a database: each import overrides the ones before it.</summary>
public sealed class MemoryLedger
{
    private static readonly Lazy<IReadOnlyList<Fact>> Register = new(() =>
    {
        using var spill = new Spill();
        return Read(EuropeanRegister.Files, new([]), spill, new()).Facts;
    });

    public List<Fact> Facts { get; } = [.. Register.Value];

    public List<SeriesRecorded> Blocks { get; } = [];

    /// <summary>Holds the notices of all imports, as the command line words them.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>Holds what all imports said about how they read their files.</summary>
    public List<string> Accounts { get; } = [];

    public IEnumerable<LocalDate> Days =>
        Blocks
            .Select(block => block.Day.Date)
            .Concat(
                Facts
                    .Where(fact => FactTables.Timed.Contains(fact.Table))
                    .SelectMany(fact =>
                        fact.Over([]).SelectMany(row => DayRange.Of(FactTables.IntervalOf(fact.Table, row)).Days)
                    )
            )
            .Concat(CostBook.Days(Reference))
            .Distinct()
            .Order();

    private FactBook Reference =>
        RuleBook.BuiltIn.ByVersion(new(Facts.Where(fact => !FactTables.Timed.Contains(fact.Table))));

    public static MemoryLedger Of(params IEnumerable<string> tables) => new MemoryLedger().Import(tables);

    public MemoryLedger Copy()
    {
        var copy = new MemoryLedger();
        copy.Facts.Clear();
        copy.Facts.AddRange(Facts);
        copy.Blocks.AddRange(Blocks);
        return copy;
    }

    public MemoryLedger Import(params IEnumerable<string> tables) =>
        Import([
            .. tables.Select(
                (table, index) => InputFile.Of($"{(char)('a' + index)}.csv", Encoding.UTF8.GetBytes(table))
            ),
        ]);

    public MemoryLedger Import(IReadOnlyList<InputFile> files, ReadOptions? options = null)
    {
        using var spill = new Spill();
        var submission = Read(files, Reference, spill, options ?? new());
        Facts.AddRange(submission.Facts);
        Blocks.AddRange(submission.Blocks.Values.SelectMany(day => day).Select(submission.Open));
        Notices.AddRange(submission.Notices.Worded());
        Accounts.AddRange(FilesAsRead.Of(submission.Documents).Worded());
        return this;
    }

    public DayInputs Inputs(LocalDate day) =>
        new(new(day), Blocks.Where(block => block.Day.Date == day), new(Facts), Reference);

    /// <summary>Settles under the newest version of the rules.</summary>
    public DaySettlement Settle(LocalDate day, RuleSet? rules = null) =>
        RuleBook.BuiltIn.Newest.Settle(Inputs(day), rules);

    /// <summary>Every step in force, as <c>key start..end value</c>.</summary>
    public List<string> Steps() =>
        [
            .. from inputs in Days.Select(Inputs)
            from key in inputs.Keys(_ => true)
            from step in inputs[key].Within(inputs.Day.Whole)
            select $"{key} {inputs.Day.At(step.Interval.Start).Iso()}..{inputs.Day.At(step.Interval.End).Iso()} {key.Describe(step.Reading)}",
        ];

    private static Submission Read(IReadOnlyList<InputFile> files, FactBook reference, Spill spill, ReadOptions options)
    {
        using var reader = new SubmissionReader(spill, options, RuleBook.BuiltIn, OperationContext.Quiet);
        reader.Open(files);
        return reader.Read(reference, []);
    }
}
