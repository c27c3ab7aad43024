namespace Ledger.ServiceTests;

[Slow]
public sealed class FilterTests : ServiceTest
{
    private const string EliaEic = "10X1001A1001A094";
    private const string RteEic = "10XFR-RTE------Q";

    [Fact]
    public async Task A_party_may_be_named_by_its_EIC_and_a_tso_may_name_only_its_own()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await StartAsync();

        Assert.Equal(["RTE"], await PartiesAsync("officer", RteEic));
        Assert.Equal(["ELIA"], await PartiesAsync("tso", EliaEic));
        foreach (var url in new[] { $"/api/positions/{Day}?", $"/reports/positions?period={Day}&", "/positions?" })
        {
            (await GetAsync("tso", $"{url}party={EliaEic}")).Expect(200);
            (await GetAsync("tso", $"{url}party={RteEic}")).Expect(403);
            Assert.DoesNotContain("Did you mean", (await GetAsync("tso", $"{url}party=RET")).Expect(403).Body);
        }
        Assert.Contains("Did you mean", (await GetAsync("officer", "/positions?party=RET")).Expect(200).Body);

        async Task<IEnumerable<string>> PartiesAsync(string role, string party) =>
            (await GetAsync(role, $"/api/positions/{Day}?party={party}")).Rows().Pick("party").Distinct();
    }
}
