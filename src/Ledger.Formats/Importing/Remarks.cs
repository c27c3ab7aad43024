using Ledger.Domain.Rules.Reserves;

namespace Ledger.Formats.Importing;

/// <summary>What is wrong with one value or row. The reader that catches it knows the file and the row.</summary>
public sealed class FaultException(string cause, string? column = null, int? row = null) : Exception(cause)
{
    public int? Row => row;

    public string? Column => column;
}

/// <summary>A file is sound, but holds nothing for the ledger. The message says what it is.</summary>
public sealed class DeclinedException(string what) : Exception(what);

/// <summary>The faults and notices of an import. Safe for several threads.</summary>
public sealed class Remarks
{
    /// <summary>After so many faults in one file, the rest of it is not read.</summary>
    public const int MostFaultsPerFile = 25;

    private readonly Lock _lock = new();
    private readonly List<(string File, int Row, string Text)> _faults = [];
    private readonly Dictionary<string, int> _faultCounts = [];
    private readonly SortedSet<string> _notices = new(StringComparer.Ordinal);

    public IReadOnlyCollection<string> Notices => _notices;

    public static string Place(object file, int? row, string? column = null) =>
        $"{file}{(row is null ? "" : $", row {row}")}{(column is null ? "" : $", column {column}")}";

    /// <summary>A user's text as a message quotes it: on one line, and not too long.</summary>
    public static string Quote(ReadOnlySpan<char> text, int longest = 60) =>
        $"'{string.Concat(text[..Math.Min(text.Length, longest)].ToArray().Select(character => char.IsControl(character) ? ' ' : character))}{(text.Length > longest ? "…" : "")}'";

    /// <returns>Whether it is worth reading on in that file.</returns>
    public bool Fault(object file, int? row, string? column, string cause)
    {
        lock (_lock)
        {
            var name = $"{file}";
            var count = _faultCounts[name] = _faultCounts.GetValueOrDefault(name) + 1;
            if (count <= MostFaultsPerFile)
                _faults.Add((name, row ?? 0, $"{Place(name, row, column)}: {cause}"));
            else if (count == MostFaultsPerFile + 1)
                _faults.Add((name, int.MaxValue, $"{name}: there are more faults than these {MostFaultsPerFile}"));
            return count <= MostFaultsPerFile;
        }
    }

    public void Notice(string text)
    {
        lock (_lock)
            _notices.Add(text);
    }

    /// <exception cref="RefusedException">There are faults.</exception>
    public void RefuseOnFaults(string consequence)
    {
        if (_faults.Count > 0)
            throw new RefusedException(
                $"{consequence}, because of these faults:",
                Phrases.Capped(
                    [
                        .. _faults
                            .OrderBy(fault => fault.File, StringComparer.Ordinal)
                            .ThenBy(fault => fault.Row)
                            .Select(fault => fault.Text)
                            .Distinct(),
                    ],
                    100
                )
            );
    }

    /// <summary>Runs <paramref name="read"/>, and notes as a fault of the file whatever stops it.</summary>
    public void Guard(object file, Action read)
    {
        try
        {
            read();
        }
        catch (FaultException fault)
        {
            Fault(file, fault.Row, fault.Column, fault.Message);
        }
        catch (DeclinedException declined)
        {
            Notice($"{file}: {declined.Message}");
        }
        catch (InvalidDataException fault)
        {
            Fault(file, null, null, $"cannot be unpacked: {fault.Message.TrimEnd('.')}");
        }
        catch (Exception fault) when (fault is UnauthorizedAccessException or FileNotFoundException)
        {
            Fault(
                file,
                null,
                null,
                fault is FileNotFoundException ? "there is no such file" : "you may not read this file"
            );
        }
    }
}
