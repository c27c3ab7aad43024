using System.Collections.Concurrent;
using Ledger.Formats.Files;
using Ledger.Formats.Log;

namespace Ledger.Formats.Importing;

/// <summary>Reads the files of one import. It goes on after a fault, so that a refusal lists several at once.</summary>
public sealed class SubmissionReader
{
    private readonly Spill _spill;
    private readonly ReadOptions _options;
    private readonly Work _work;
    private readonly Remarks _remarks = new();
    private readonly FactCollector _facts;
    private readonly Dictionary<InputFile, Lazy<KeptFile>> _kept = [];
    private readonly ConcurrentDictionary<IReadable, (long Rows, List<Fragment> Fragments)> _read = [];

    private SubmissionReader(Spill spill, ReadOptions options, Work work) =>
        (_spill, _options, _work, _facts) = (spill, options, work, new(_remarks));

    /// <param name="reference">The reference data in force, which the files may add to.</param>
    /// <param name="spill">Holds what the submission refers to.</param>
    /// <exception cref="RefusedException">A file has faults.</exception>
    public static Submission Read(
        IReadOnlyList<InputFile> files,
        FactBook reference,
        Spill spill,
        ReadOptions options,
        Work work
    )
    {
        using var unpacked = new Spill();
        var reader = new SubmissionReader(spill, options, work);
        return reader.Read([.. files.SelectMany(file => reader.Recognise(file, unpacked))], reference);
    }

    private Submission Read(List<IReadable> readables, FactBook reference)
    {
        if (readables.Count == 0)
        {
            _remarks.RefuseOnFaults("Nothing was imported");
            throw new RefusedException(
                "Nothing was imported: there is no data file in what you named.",
                _remarks.Notices
            );
        }

        var advance = _work.Stage("Reading", readables.Sum(readable => readable.Document.Length));
        var register = ReadAll(readables.Where(readable => readable.DefinesNames), reference, advance);
        reference = reference.With(register);
        RegisterChecks.CheckAreas(register, reference, _remarks);
        var others = ReadAll(readables.Where(readable => !readable.DefinesNames), reference, advance);
        reference = reference.With(others);
        RegisterChecks.CheckActivations(others, reference, _remarks);
        var blocks = Assemble([.. readables.SelectMany(readable => _read[readable].Fragments)], reference);

        var files = readables.Select(readable => readable.Document.File).Distinct().ToList();
        foreach (var file in files.Where(file => file.HasChanged()))
            _remarks.Fault(file.Name, null, null, "the file changed while it was read");
        _remarks.RefuseOnFaults("Nothing was imported");
        var documents = readables.ConvertAll(readable => new DocumentRead(
            readable.Document.Source,
            readable.Format,
            _read[readable].Rows
        ));
        return new(
            _spill,
            files.ConvertAll(file => _kept[file].Value),
            documents,
            [.. register, .. others],
            blocks,
            _remarks.Notices
        );
    }

    private List<IReadable> Recognise(InputFile given, Spill unpacked)
    {
        List<IReadable> readables = [];
        _remarks.Guard(given.Name, () =>
        {
            var file = given.Seekable(unpacked);
            var whole = new Document(
                file,
                _kept[file] = new(() => KeptFile.Of(file, _spill, _work.Cancellation)),
                null,
                file.Open
            );
            foreach (var document in Recognition.IsProse(whole) ? [whole] : new Archives(unpacked).Unpack(whole))
            {
                if (Recognition.IsProse(document))
                    _remarks.Notice($"{document}: passed over, since it is not a data file");
                else
                    _remarks.Guard(document, () => readables.Add(Recognition.Of(document)));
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
        _work.ForEach(jobs, job => job());
        return _facts.Drain();

        void ReadOne(IReadable readable)
        {
            var (document, rows) = (readable.Document, 0L);
            var series = new SeriesCollector(document, _spill, _remarks);
            _remarks.Guard(document, () =>
                rows = readable.Read(new(document, names, series, _facts, _remarks, _options, advance))
            );
            _read[readable] = (rows, series.Finish());
        }
    }

    private SortedDictionary<LocalDate, List<PreparedBlock>> Assemble(List<Fragment> fragments, FactBook reference)
    {
        var days = fragments.ToLookup(fragment => fragment.Day.Date);
        var advance = _work.Stage("Packing", days.Count);
        var format = EventFormat.Of<SeriesRecorded>();
        var blocks = new SortedDictionary<LocalDate, List<PreparedBlock>>(
            days.ToDictionary(day => day.Key, _ => new List<PreparedBlock>())
        );
        _work.ForEach(days, day =>
        {
            foreach (var block in SeriesCollector.Assemble(day, _spill, _remarks))
            {
                RegisterChecks.CheckBlock(block, reference, _remarks);
                var voids = block.Values.IsPlain
                    ? 0
                    : block.Values.Within(block.Day.Whole).Count(step => step.Reading.IsVoid);
                blocks[day.Key].Add(new(block.Values.Count - voids, voids, _spill.Write(format.Encode(block))));
            }
            advance(1);
        });
        return blocks;
    }
}
