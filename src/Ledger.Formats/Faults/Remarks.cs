namespace Ledger.Formats.Faults;

/// <summary>Gathers the faults and notices of an import. Several threads may add to it at once.</summary>
public sealed class Remarks
{
    /// <summary>After so many faults in one file, the rest of it is not read.</summary>
    public const int MostFaultsPerFile = 25;

    private const int MostFaultsListed = 100;

    private readonly Lock _lock = new();
    private readonly List<InFile> _faults = [];
    private readonly Dictionary<string, int> _faultCounts = [];
    private readonly HashSet<Message> _notices = [];

    /// <summary>Lists each notice once, by file, code and fields. The order does not depend on the threads.</summary>
    public IReadOnlyList<Message> ListNotices() =>
        [
            .. _notices
                .OrderBy(notice => (notice as InFile)?.File, StringComparer.Ordinal)
                .ThenBy(notice => notice.ToString(), StringComparer.Ordinal),
        ];

    /// <returns>Whether it is worth reading on in that file.</returns>
    public bool Fault(string file, int? row, string? column, Message cause)
    {
        lock (_lock)
        {
            var count = _faultCounts[file] = _faultCounts.GetValueOrDefault(file) + 1;
            if (count <= MostFaultsPerFile)
                _faults.Add(new(file, cause, row, column));
            else if (count == MostFaultsPerFile + 1)
                _faults.Add(new(file, new MoreFaultsInFile(MostFaultsPerFile)));
            return count <= MostFaultsPerFile;
        }
    }

    /// <summary>Adds a fault of a row that has been collected already.</summary>
    /// <returns>Whether it is worth checking on in that file.</returns>
    public bool Fault(Source source, int row, string? column, Message cause) =>
        Fault(source.ToString(), row, column, cause);

    /// <summary>Adds a notice about the import as a whole.</summary>
    public void Notice(Message notice)
    {
        lock (_lock)
            _notices.Add(notice);
    }

    /// <summary>Adds a notice about one file.</summary>
    public void Notice(string file, Message notice) => Notice(new InFile(file, notice));

    /// <summary>Adds a warning about one file, or about one of its rows.</summary>
    public void Warn(string file, Message cause, int? row = null, string? column = null) =>
        Notice(new Warning(new InFile(file, cause, row, column)));

    /// <exception cref="RefusedException">There are faults. They are its details, by file and row.</exception>
    public void RefuseOnFaults(Message reason)
    {
        if (_faults.Count == 0)
            return;

        var faults = _faults
            .OrderBy(fault => fault.File, StringComparer.Ordinal)
            .ThenBy(fault => fault.Cause is MoreFaultsInFile ? int.MaxValue : fault.Row ?? 0)
            .Distinct();
        throw new RefusedException(reason, faults.AtMost(MostFaultsListed));
    }

    /// <summary>Runs <paramref name="read"/>, and notes as a fault of the file whatever stops it.</summary>
    public void Guard(string file, Action read)
    {
        try
        {
            read();
        }
        catch (FaultException fault)
        {
            Fault(file, fault.Row, fault.Column, fault.Cause);
        }
        catch (DeclinedException declined)
        {
            Notice(file, declined.Cause);
        }
        catch (InvalidDataException fault)
        {
            Fault(file, null, null, new UnreadableFile(FileDefect.DamagedArchive, fault.Message.TrimEnd('.')));
        }
        catch (FileNotFoundException)
        {
            Fault(file, null, null, new UnreadableFile(FileDefect.NoSuchFile));
        }
        catch (UnauthorizedAccessException)
        {
            Fault(file, null, null, new UnreadableFile(FileDefect.NotPermitted));
        }
    }
}
