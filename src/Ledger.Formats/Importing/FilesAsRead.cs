using Ledger.Formats.Collecting;

namespace Ledger.Formats.Importing;

/// <summary>Says how some files were read, all in the same way. The first rows are those of the first file.</summary>
public sealed record FilesAsRead(FileAccount First, int MoreFiles) : Message
{
    private const int MostAccounts = 10;
    private const int MostWithRows = 3;

    /// <summary>Gives one account for each way in which documents were read, and the first rows of the first few.</summary>
    public static List<Message> Of(IEnumerable<DocumentRead> documents)
    {
        var alike = documents.Select(document => document.Account).GroupBy(WayOf).ToList();
        List<Message> messages = [];
        foreach (var same in alike.Take(MostAccounts))
        {
            var first = same.First();
            messages.Add(new FilesAsRead(first, same.Count() - 1));
            messages.AddRange(
                first
                    .FirstRows.Take(alike.Count <= MostWithRows ? int.MaxValue : 1)
                    .Select(row => new FirstRowAsRead(first.File, row))
            );
        }

        // Further ways of reading go without their rows, but none is left out.
        messages.AddRange(alike.Skip(MostAccounts).Select(same => new FilesAsRead(same.First(), same.Count() - 1)));
        return messages;
    }

    private static string WayOf(FileAccount account) =>
        account.Table is not { } table
            ? account.Format
            : string.Join(
                '\n',
                [
                    account.Format,
                    table.Layout,
                    table.Zone,
                    table.Mark,
                    table.Dates,
                    .. table.Units,
                    .. table.Meanings,
                    .. table.Lengths.Cast<object>(),
                ]
            );
}

/// <summary>Shows one of the first values of a file, as it was understood.</summary>
public sealed record FirstRowAsRead(string File, RowAsRead Row) : Message;
