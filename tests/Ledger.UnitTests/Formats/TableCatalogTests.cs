using Ledger.Formats.Faults;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.UnitTests.Formats;

public sealed class TableCatalogTests
{
    [Fact]
    public void Every_table_is_in_the_catalogue()
    {
        var declared = typeof(OwnTable)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(OwnTable)) && !type.IsAbstract);

        Assert.Equal(
            declared.Select(type => type.Name).Order(),
            TableCatalog.All.Select(table => table.GetType().Name).Order()
        );
    }

    [Theory]
    [InlineData("areas", true)]
    [InlineData("platform costs", true)]
    [InlineData("energy bids", false)]
    [InlineData("flows", false)]
    public void Series_and_timed_facts_are_not_reference_data(string name, bool isReferenceData) =>
        Assert.Equal(isReferenceData, TableCatalog.ReferenceData.Any(table => table.Name == name));

    [Fact]
    public void Free_text_does_not_show_the_decimal_mark()
    {
        const string Demands = "area;start;end;demand_mw;id\nFR;2025-06-02;2025-06-03;1,234;2,5";

        var refusal = Assert.Throws<RefusedException>(() => MemoryLedger.Of(Demands));

        Assert.IsType<AmbiguousNumber>(Assert.IsType<InFile>(Assert.Single(refusal.Details)).Cause);
    }
}
