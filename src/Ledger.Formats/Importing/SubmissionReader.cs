using System.Collections.Concurrent;
using Ledger.Domain.Rules;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Headers;
using Ledger.Formats.Values;

namespace Ledger.Formats.Importing;

/// <summary>Reads the files of one import. It goes on after a fault, so that a refusal lists several at once.</summary>
public sealed class SubmissionReader : IDisposable
{
    private readonly Spill _unpacked = new();
    private readonly List<IReadable> _readables = [];
    private readonly Spill _spill;
    private readonly ReadOptions _options;
    private readonly RuleBook _ruleBook;
    private readonly OperationContext _context;
    private readonly Remarks _remarks = new();
    private readonly FactCollector _facts;
    private readonly Dictionary<InputFile, Lazy<KeptFile>> _kept = [];
    private readonly ConcurrentDictionary<IReadable, Outcome> _read = [];
    private readonly InputRecognition _recognition = new();

    /// <param name="spill">Holds what the submission refers to.</param>
    public SubmissionReader(Spill spill, ReadOptions options, RuleBook ruleBook, OperationContext context)
    {
        _spill = spill;
        _options = options;
        _ruleBook = ruleBook;
        _context = context;
        _facts = new(_remarks);
    }

    /// <summary>Unpacks the files, and tells the format of each document.</summary>
    /// <returns>The revisions among them.</returns>
    public List<DocumentVersion> Open(IReadOnlyList<InputFile> files)
    {
        _readables.AddRange(files.SelectMany(file => Recognise(file, _unpacked)));
        return [.. _readables.Select(readable => readable.Version).OfType<DocumentVersion>()];
    }

    public void Dispose() => _unpacked.Dispose();

    /// <param name="reference">The reference data in force, which the files may add to.</param>
    /// <param name="recorded">The revisions in force. A lower one is passed over.</param>
    /// <exception cref="RefusedException">A file has faults, or none holds anything for the ledger.</exception>
    public Submission Read(FactBook reference, IReadOnlyList<DocumentVersion> recorded)
    {
        var highest = recorded
            .Concat(_readables.Select(readable => readable.Version).OfType<DocumentVersion>())
            .GroupBy(version => version.Name)
            .ToDictionary(same => same.Key, same => same.Max(version => version.Revision));
        var superseded = _readables.FindAll(readable =>
            readable.Version is { } version && version.Revision < highest[version.Name]
        );
        foreach (var readable in superseded)
            _remarks.Notice(
                readable.Document.Name,
                new RevisionSuperseded(readable.Version!, highest[readable.Version!.Name])
            );
        List<IReadable> readables = [.. _readables.Except(superseded)];

        var advance = _context.Stage("Reading", readables.Sum(readable => readable.Document.Length));
        var register = ReadAll(readables.Where(readable => readable.DefinesNames), reference, advance);
        reference = reference.With(register);
        RegisterChecks.CheckAreas(register, reference, _remarks);
        var others = ReadAll(readables.Where(readable => !readable.DefinesNames), reference, advance);
        reference = reference.With(others);

        // The checks that follow take their limits from the version of the rules.
        if (!RegisterChecks.CheckRulesVersions(others, _ruleBook, _remarks))
            _remarks.RefuseOnFaults(new ImportHasFaults());
        new VersionChecks(reference, _ruleBook, _remarks).Check(others);
        RegisterChecks.CheckActivations(others, reference, _remarks);
        RegisterChecks.CheckBids(others, reference, _ruleBook, _remarks);
        var warnings = new PriceWarnings(reference, _ruleBook);
        warnings.CheckBids(others);
        readables.RemoveAll(readable => _read[readable].Rows is null);
        var blocks = Assemble([.. readables.SelectMany(readable => _read[readable].Fragments)], reference, warnings);
        warnings.AddTo(_remarks);
        var files = readables.Select(readable => readable.Document.File).Distinct().ToList();
        foreach (var file in files.Where(file => file.HasChanged()))
            _remarks.Fault(file.Name, null, null, new UnreadableFile(FileDefect.ChangedWhileRead));
        _remarks.RefuseOnFaults(new ImportHasFaults());
        if (readables.Count == 0 && superseded.Count == 0)
            throw new RefusedException(new ImportHasNoData(), _remarks.ListNotices());
        var documents = readables.ConvertAll(readable => new DocumentRead(
            readable.Document.Source,
            readable.Format,
            _read[readable].Rows!.Value,
            readable.Version,
            _read[readable].Account
        ));
        return new(
            _spill,
            files.ConvertAll(file => _kept[file].Value),
            documents,
            [.. register, .. others],
            blocks,
            _remarks.ListNotices()
        )
        {
            BankFiles =
            [
                .. readables
                    .Where(readable => _read[readable].BankEntries.Count > 0)
                    .Select(readable => new BankEntriesRecorded(readable.Document.Source, _read[readable].BankEntries)),
            ],
        };
    }

    private List<IReadable> Recognise(InputFile given, Spill unpacked)
    {
        List<IReadable> readables = [];
        _remarks.Guard(given.Name, () =>
        {
            var file = given.Seekable(unpacked);
            var whole = new Document(
                file,
                _kept[file] = new(() => file.Keep(_spill, _context.Cancellation)),
                null,
                file.Open
            );
            if (whole.Length > Bounds.MostFileBytes)
                throw new FaultException(new InputLimitExceeded(InputLimit.FileBytes, Bounds.MostFileBytes));
            foreach (var document in SideFiles.Includes(whole) ? [whole] : new Archives(unpacked).Unpack(whole))
            {
                if (SideFiles.Includes(document))
                    _remarks.Notice(document.Name, new NotADataFile());
                else
                    _remarks.Guard(document.Name, () =>
                        readables.AddRange(_recognition.Recognise(document, _options, _remarks))
                    );
            }
        });
        return readables;
    }

    private List<Fact> ReadAll(IEnumerable<IReadable> readables, FactBook reference, Action<long> advance)
    {
        var names = new Names(reference);
        // Each file is hashed and compressed beside its reading, and the largest go first.
        var jobs = readables
            .OrderByDescending(readable => readable.Document.Length)
            .SelectMany(readable => (Action[])[() => ReadOne(readable), () => _ = readable.Document.Source]);
        _context.ForEach(jobs, job => job());
        return _facts.Drain();

        void ReadOne(IReadable readable)
        {
            var document = readable.Document;
            long? rows = null;
            var series = new SeriesCollector(document, _spill, _remarks);
            var intake = new Intake(document, names, series, _facts, _remarks, _options, advance)
            {
                Reference = reference,
            };
            _remarks.Guard(document.Name, () => rows = readable.Read(intake));
            intake.NoticePassedOver();
            if (rows is not null && readable is not TableFile && _options.OnlyForTables)
                intake.Warn(new OptionsOnlyForTables());
            var fragments = series.Finish();
            _read[readable] = new(
                series.RowsKept(rows),
                fragments,
                intake.AccountAs(readable.Format),
                intake.BankEntries
            );
        }
    }

    private SortedDictionary<LocalDate, List<PreparedBlock>> Assemble(
        List<Fragment> fragments,
        FactBook reference,
        PriceWarnings warnings
    )
    {
        var days = fragments.ToLookup(fragment => fragment.Day.Date);
        var advance = _context.Stage("Packing", days.Count);
        var format = EventFormat.Of<SeriesRecorded>();
        var blocks = new SortedDictionary<LocalDate, List<PreparedBlock>>(
            days.ToDictionary(day => day.Key, _ => new List<PreparedBlock>())
        );
        _context.ForEach(days, day =>
        {
            foreach (var block in SeriesCollector.Assemble(day, _spill, _remarks))
            {
                RegisterChecks.CheckBlock(block, reference, _ruleBook, _remarks);
                warnings.Check(block);
                var voids = block.Values.IsPlain
                    ? 0
                    : block.Values.Within(block.Day.Whole).Count(step => step.Reading.IsVoid);
                blocks[day.Key]
                    .Add(
                        new(
                            block.Key,
                            block.Values.Count - voids,
                            voids,
                            _spill.Write(format.Encode(block)),
                            BlockSummary.Of(block)
                        )
                    );
            }
            advance(1);
        });
        return blocks;
    }

    /// <summary>Holds what reading one document gave.</summary>
    /// <param name="Rows">
    /// How many rows gave a value. It is null if the document was declined, or a fault stopped it.
    /// </param>
    private sealed record Outcome(
        long? Rows,
        List<Fragment> Fragments,
        FileAccount Account,
        List<BankEntry> BankEntries
    );
}
