using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

/// <summary>An import says where its values stand beside others that they may be meant to replace.</summary>
public sealed class ImportClashTests : LedgerTest
{
    private const string Time = $"{Day}T10:00Z,{Day}T10:15Z";
    private const string Prices = "product,area,direction,start,end,price\n";
    private const string Costs = "id,date,kind,paid_by,amount_eur\n";
    private const string Keys = "area_a,area_b,party,share,from\n";
    private const string Activations = "id,from,to,direction,activated_at,mw,mw_received\n";
    private const string Demands = "product,area,id,start,end,demand_mw\n";

    [Theory]
    [InlineData(
        $"{Activations}D,FR,BE,up,{Day}T10:00Z,120,108",
        $"{Activations}D,FR,BE,up,{Day}T10:00Z,120,",
        "D in direct activations loses its recorded mw_received"
    )]
    [InlineData(
        $"{Costs}OPS,{Day},study,RTE,10",
        $"{Costs}ops,{Day},study,RTE,20",
        "ops in platform costs does not replace the recorded OPS"
    )]
    [InlineData(
        $"{Keys}BE,NL,ELIA,1,BE",
        $"{Keys}BE,NL,ELIA,void,",
        "erases nothing, because BE/NL is not on record in sharing keys"
    )]
    [InlineData(
        $"{Prices}afrr,AT,,{Time},50",
        $"{Prices}afrr,AT,up,{Time},500",
        "the afrr up price AT of 500 EUR/MWh conflicts with the afrr price AT of 50 EUR/MWh"
    )]
    [InlineData(
        $"{Prices}afrr,AT,up,{Time},500",
        $"{Prices}afrr,AT,,{Time},50",
        "price void: with the direction up for 500 EUR/MWh, or without a direction for 50 EUR/MWh"
    )]
    [InlineData(
        $"{Prices}afrr,AT,up,{Time},500",
        $"{Prices}afrr,AT,down,{Time},50",
        "conflicts with the afrr up price AT"
    )]
    [InlineData(
        $"{Prices}in-value,AT,up,{Time},60",
        $"{Prices}in-value,AT,,{Time},50",
        "conflicts with the in-value up price AT"
    )]
    [InlineData(
        $"{Prices}regulating,DK1,,{Time},50",
        $"{Prices}regulating,DK1,up,{Time},60\nregulating,DK1,down,{Time},40",
        "conflicts with the regulating price DK1"
    )]
    [InlineData(
        $"{Prices}rr,LU,,{Time},50",
        $"{Prices}rr,DE-LU,,{Time},60",
        "does not replace the rr price LU of 50 EUR/MWh"
    )]
    [InlineData(
        $"{Prices}afrr,AT,up,{Time},50",
        $"{Prices}afrr,AT,,{Time},void",
        "void erases nothing of the afrr price AT"
    )]
    [InlineData(
        $"{FlowHeader}rr,FR,ES,{Time},5",
        $"{FlowHeader}rr,ES,FR,{Time},void",
        "the rr flow FR→ES of 5 MW stays in force"
    )]
    [InlineData(
        $"{FlowHeader}rr,FR,ES,{Time},5\nrr,ES,FR,{Time},0",
        $"{FlowHeader}rr,ES,FR,{Time},7",
        "stands beside the rr flow FR→ES"
    )]
    [InlineData(
        $"{FlowHeader}rr,FR,DE-AMPRION,{Time},5",
        $"{FlowHeader}rr,DE-LU,FR,{Time},7",
        "stands beside the rr flow FR→DE-AMPRION"
    )]
    [InlineData(
        $"{Demands}afrr,FR,,{Time},5",
        $"{Demands}afrr,FR,D1,{Time},7",
        "stands beside the afrr demand FR of 5 MW"
    )]
    public async Task A_value_that_replaces_nothing_gets_a_notice(string first, string second, string notice)
    {
        await ImportAsync(first);

        Assert.Contains(notice, await NoticesAsync(second));
    }

    [Theory]
    [InlineData($"afrr,AT,,{Time},50", $"afrr,AT,up,{Time},50")]
    [InlineData($"afrr,AT,,{Time},50", $"afrr,AT,up,{Day}T10:15Z,{Day}T10:30Z,500")]
    [InlineData($"afrr,AT,,{Time},50", $"afrr,AT,up,{Time},500\nafrr,AT,,{Time},void")]
    [InlineData($"mfrr-da,AT,up,{Time},50", $"mfrr-da,AT,down,{Time},20")]
    [InlineData($"in-value,AT,down,{Time},50", $"in-value,AT,up,{Time},60")]
    [InlineData($"regulating,DK1,,{Time},40\nday-ahead,DK1,,{Time},60", $"regulating,DK1,up,{Time},60")]
    [InlineData($"regulating,DK1,,{Time},40", $"regulating,DK1,up,{Time},60\nregulating,DK1,down,{Time},40")]
    [InlineData($"rr,DE-LU,,{Time},60", $"rr,LU,,{Time},50")]
    public async Task Prices_that_can_both_hold_get_none(string first, string second)
    {
        await ImportAsync(Prices + first);

        Assert.DoesNotContain(", row ", await NoticesAsync(Prices + second));
    }

    [Fact]
    public async Task A_conflict_within_one_import_is_named_once_for_all_its_days_also_under_version_1()
    {
        const string Days = "2025-06-02 00:00,2025-06-05 00:00";
        await CorrectAsync("The first rules", "name,value\nrules-version,1");

        var notices = await NoticesAsync($"{Prices}afrr,AT,,{Days},50\nafrr,AT,up,{Days},500");

        var notice = Assert.Single(notices.Split('\n'), line => line.Contains("conflicts with"));
        Assert.Contains("row 3: the afrr up price AT", notice);
        Assert.Contains("and on 2 more days", notice);
    }

    private async Task<string> NoticesAsync(string table) =>
        (await TryAsync("import", Write(table), "--reason", "A correction")).Expect(ExitStatus.Done).Error;
}
