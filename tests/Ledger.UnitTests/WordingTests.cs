using Ledger.App.Wording;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UnitTests;

public sealed class WordingTests
{
    private static readonly List<Type> MessageTypes =
    [
        .. new[]
        {
            typeof(Message),
            typeof(Snapshot),
            typeof(Report),
            typeof(LedgerDatabase),
            typeof(Catalogue),
            typeof(Wordings),
        }
            .SelectMany(type => type.Assembly.GetTypes())
            .Where(type => type.IsSubclassOf(typeof(Message)) && !type.IsAbstract),
    ];

    [Fact]
    public void Every_message_has_words() => Assert.Empty(MessageTypes.Except(Wordings.Types));

    [Fact]
    public void No_two_messages_have_the_same_code() => Assert.Distinct(MessageTypes.Select(type => type.Name));

    [Fact]
    public void Each_reader_gets_options_and_commands_in_its_own_terms()
    {
        var gaps = new DataHasGaps(Act.Settle, DayRange.ParsePeriod("2025-06-02"));

        Assert.Equal("data-has-gaps", gaps.Code);
        Assert.EndsWith(
            "with --provisional. `tso-ledger gaps 2025-06-02` lists them all.",
            Reader.CommandLine.Word(gaps)
        );
        Assert.EndsWith("with ‘provisional’. ‘gaps 2025-06-02’ lists them all.", Reader.Service.Word(gaps));
        Assert.Equal("This needs ‘timeLimit’.", Reader.Service.Word(new MissingParameter("time-limit")));
    }

    [Fact]
    public void A_users_own_words_reach_every_reader_unchanged()
    {
        const string Reason = "we ran `tso-ledger import` with --reason and --decimal comma";

        Assert.EndsWith(Reason, Reader.Service.Word(new DisputeIsOpen(7, Reason)));
    }
}
