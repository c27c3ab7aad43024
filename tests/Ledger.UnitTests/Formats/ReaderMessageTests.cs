using Ledger.App.Wording;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Importing;
using Ledger.Formats.Published;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.UnitTests.Formats;

public sealed class ReaderMessageTests
{
    private const string Prices = "product,area,start,end,price";
    private const string Quarter = "2025-06-02T10:00Z,2025-06-02T10:15Z";

    [Fact]
    public void A_fault_is_data_with_its_place()
    {
        var refusal = Assert.Throws<RefusedException>(() => MemoryLedger.Of($"{Prices}\nrr,FR,{Quarter},ten"));

        Assert.IsType<ImportHasFaults>(refusal.Reason);
        Assert.Equal(
            new InFile("a.csv", new UnreadableValue("ten", ExpectedValue.Number), Row: 2, Column: "price"),
            Assert.Single(refusal.Details)
        );
    }

    [Fact]
    public void Each_reader_is_told_of_an_option_in_its_own_way()
    {
        var fault = Assert
            .Throws<RefusedException>(() => MemoryLedger.Of($"{Prices}\nrr,FR,{Quarter},\"1,234\""))
            .Details[0];

        Assert.EndsWith("--decimal point or --decimal comma", Reader.CommandLine.Word(fault));
        Assert.EndsWith("‘decimal point’ or ‘decimal comma’", Reader.Service.Word(fault));
    }

    [Fact]
    public void Notices_are_listed_once_and_in_one_order_however_they_came()
    {
        Assert.Equal(3, Listed(Notices()).Count);
        Assert.Equal(Listed(Notices()), Listed(Notices().Reverse()));

        static IEnumerable<Message> Notices() =>
            [
                new InFile("b.csv", new SurplusColumns("flows", ["y"])),
                new InFile("b.csv", new SurplusColumns("flows", ["x"])),
                new InFile("a.csv", new NoRowsBelowHeader()),
                new InFile("b.csv", new SurplusColumns("flows", ["y"])),
            ];

        static IReadOnlyList<Message> Listed(IEnumerable<Message> notices)
        {
            var remarks = new Remarks();
            foreach (var notice in notices)
                remarks.Notice(notice);
            return remarks.ListNotices();
        }
    }

    [Fact]
    public void A_file_with_many_faults_ends_by_saying_so()
    {
        var rows = string.Concat(Enumerable.Repeat($"\nrr,FR,{Quarter},ten", 40));

        var faults = Assert.Throws<RefusedException>(() => MemoryLedger.Of(Prices + rows)).Details;

        Assert.Equal(Remarks.MostFaultsPerFile + 1, faults.Count);
        Assert.Equal(new InFile("a.csv", new MoreFaultsInFile(Remarks.MostFaultsPerFile)), faults[^1]);
    }

    [Fact]
    public void Every_cause_within_a_message_has_words_of_its_own()
    {
        Message[] messages =
        [
            .. Enum.GetValues<FileDefect>().Select(defect => new UnreadableFile(defect, "detail")),
            .. Enum.GetValues<InputLimit>().Select(limit => new InputLimitExceeded(limit, 1)),
            .. Enum.GetValues<ExpectedValue>().Select(expected => new UnreadableValue("x", expected)),
            .. Enum.GetValues<NeededPart>().Select(part => new NotGiven(part)),
            .. Enum.GetValues<MarkOrigin>().Select(origin => new WrongDecimalMark("x", DecimalMark.Point, origin)),
            .. Enum.GetValues<PublicationKind>().Select(kind => new UnusedPublication(kind, ["x"], 0)),
            .. from part in Enum.GetValues<FilePart>()
            from cause in Enum.GetValues<PassOverCause>()
            select new PartsPassedOver(part, cause, "A01", 2),
        ];

        Assert.Distinct(messages.Worded());
    }
}
