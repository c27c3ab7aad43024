using System.Text;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;

namespace Ledger.UnitTests.Formats;

/// <summary>Layouts that users record themselves.</summary>
public sealed class LayoutTests
{
    private const string Header = "layout,table,heading,column,unit,set,spellings,zone\n";

    private const string Tariffs =
        Header
        + """
            Tarife,prices,Wann,start,,,,
            Tarife,prices,Art,direction,,,Hoch=up; Tief=down,
            Tarife,prices,Paris,price,ct/kWh,area=FR,,
            Tarife,prices,Madrid,price,-EUR/MWh,area=ES,,
            Tarife,prices,Notiz,ignore,,,,
            Tarife,prices,,,,product=rr; resolution=15,,UTC
            """;

    private const string File = "Wann;Art;Paris;Madrid;Notiz\n02.06.2025 10:00;Hoch;5,5;3;x";

    private static readonly string[] Expected =
    [
        "rr up price ES 10:00..10:15 -3 EUR/MWh",
        "rr up price FR 10:00..10:15 55 EUR/MWh",
    ];

    [Fact]
    public void A_file_whose_header_matches_a_layout_needs_no_option()
    {
        Assert.Throws<RefusedException>(() => MemoryLedger.Of(File));
        var ledger = MemoryLedger.Of(Tariffs).Import(File);
        Assert.Equal(Expected, ledger.Brief());
        Assert.Empty(ledger.Notices);
        Assert.Contains(ledger.Accounts, account => account.Contains("read as prices, by the layout tarife."));
    }

    [Fact]
    public void A_layout_may_come_with_its_first_file() =>
        Assert.Equal(Expected, MemoryLedger.Of(File, Tariffs).Brief());

    [Fact]
    public void A_new_column_of_numbers_is_a_warning() =>
        Assert.Equal(
            ["Warning: a.csv: passed over the column 'Rom', which a table of prices does not have"],
            MemoryLedger.Of(Tariffs).Import(File.Replace("Notiz", "Rom").Replace(";x", ";7")).Notices
        );

    [Fact]
    public void Of_two_layouts_that_fit_the_user_names_one()
    {
        var ledger = MemoryLedger.Of(Tariffs, Tariffs.Replace("Tarife", "Other").Replace("product=rr", "product=afrr"));
        Assert.Contains("fits both the layouts other and tarife", Refusal(ledger, File));
        Assert.StartsWith("afrr up price ES", ledger.Import([Of(File)], new() { Layout = "OTHER" }).Brief()[0]);
    }

    [Fact]
    public void A_named_layout_must_exist_and_fit()
    {
        var ledger = MemoryLedger.Of(Tariffs);
        Assert.Contains("no layout 'tarif' is recorded. There are tarife", Refusal(ledger, File, "tarif"));
        Assert.Contains(
            "needs headings that the file does not have: 'Madrid'",
            Refusal(ledger, File.Replace("Madrid", "Rom"), "tarife")
        );
    }

    [Fact]
    public void A_layout_is_erased_as_a_whole() =>
        Assert.Contains(
            "no header of a known table",
            Refusal(MemoryLedger.Of(Tariffs).Import($"{Header}tarife,void,,,,,,"), File)
        );

    [Theory]
    [InlineData("x,prices,A,prize,,,,", "column column: 'prize' is not product")]
    [InlineData("x,prices,A,price,MW,,,", "column unit: MW is not a unit of prices")]
    [InlineData("x,prices,A,price,,product=,,", "column set: 'product=' is not a name with its value")]
    [InlineData("x,prices,A,area,,product=rr,,", "only a column of numbers can set")]
    [InlineData("x,prices,A,price,,,,Mars", "column zone: 'Mars' is not a zone")]
    [InlineData(
        "x,prices,A,price,,,,\nx,prices,B,price,,,,",
        "row 3: gives heading=B for x, but row 2 gives heading=A"
    )]
    public void A_faulty_layout_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Refusal(new(), Header + rows));

    [Fact]
    public void A_proposal_goes_by_the_cells_where_the_headings_say_nothing()
    {
        var proposal = LayoutProposal.For(
            [Of("Wann;Woher;Wohin;Zahl [kW];Notiz\n02.06.2025 10:00;FR;ES;5;x")],
            new(new MemoryLedger().Facts),
            new()
        )!;
        Assert.Equal(("flows", "product=", false), (proposal.Table, proposal.Constants, proposal.IsKnown));
        Assert.Equal(
            ["start", "from", "to", "mw kW", "ignore"],
            proposal.Columns.Select(column => $"{column.Column} {column.Unit}".Trim())
        );
    }

    private static InputFile Of(string text) => InputFile.Of("a.csv", Encoding.UTF8.GetBytes(text));

    private static string Refusal(MemoryLedger ledger, string file, string? layout = null) =>
        string.Join(
            '\n',
            Assert.Throws<RefusedException>(() => ledger.Import([Of(file)], new() { Layout = layout })).Details.Worded()
        );
}
