using Ledger.App.Wording;

namespace Ledger.TestKit;

/// <summary>Messages as the command line words them.</summary>
public static class WordedMessages
{
    public static string Worded(this Message message) => Reader.CommandLine.Word(message);

    public static List<string> Worded(this IEnumerable<Message> messages) => Reader.CommandLine.Word(messages);
}
