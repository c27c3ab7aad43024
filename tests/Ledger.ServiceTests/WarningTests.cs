namespace Ledger.ServiceTests;

[Slow]
public sealed class WarningTests : ServiceTest
{
    [Fact]
    public async Task Each_role_sees_as_much_of_a_warning_as_it_may_read()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await StartAsync();
        const string Import = "/api/imports?name=prices.csv&reason=Republished";

        var refusal = await PostAsync("feeder", $"{Import}&strict=true", BelgianPrice(800));
        Assert.Contains("by much more than usual", refusal.Body);
        Assert.DoesNotContain("ELIA", refusal.Body);
        var import = (await PostAsync("feeder", Import, BelgianPrice(800))).Rows()[0]["import"];
        await RunAsync("settle", Day);
        var number = (await RowsAsync("issue", Day)).Single(row => row["party"] == "ELIA")["number"];

        Assert.Contains("moves the amount of RTE", (await GetAsync("approver", $"/statements/{number}")).Body);
        Assert.Contains("moves the amount of RTE", (await GetAsync("approver", $"/log/{import}")).Body);
        Assert.DoesNotContain("moves the amount", (await GetAsync("tso", $"/statements/{number}")).Expect(200).Body);
    }
}
