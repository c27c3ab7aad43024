using System.Text.Json.Nodes;

namespace Ledger.ServiceTests;

[Slow]
public sealed class ClosingTests : ServiceTest
{
    [Fact]
    public async Task A_feeders_correction_of_a_closed_month_waits_for_an_approver_and_is_then_rerun()
    {
        await StartAsync();
        await ImportAsync(Exchange());
        (await PostAsync("officer", "/api/settle/2025-06")).Expect(200);
        (await PostAsync("officer", "/api/issue/2025-06")).Expect(200);
        (await PostAsync("officer", "/api/close/2025-06")).Expect(400);
        (await PostAsync("approver", "/api/approve/2025-06")).Expect(200);
        (await PostAsync("officer", "/api/close/2025-06")).Expect(200);

        var sent = (await SendCorrectionAsync(("Idempotency-Key", "k1"))).Expect(202);
        var request = JsonNode.Parse(sent.Body)!;
        Assert.Null(request["moves_eur"]);
        Assert.DoesNotContain("125", $"{sent.Headers["Ledger-Notice"]}");
        Assert.Equal(sent.Body, (await SendCorrectionAsync(("Idempotency-Key", "k1"))).Expect(202).Body);
        Assert.Contains("already waiting", (await SendCorrectionAsync(("Accept", "application/xml"))).Expect(202).Body);
        var described = JsonNode.Parse((await GetAsync("tso", "/openapi/v1.json")).Body)!["paths"]!["/api/imports"]![
            "post"
        ]!;
        RouteTests.AssertFits(
            "imports",
            described["responses"]!["202"]!["content"]!["application/json"]!["schema"]!,
            request
        );

        Assert.Equal(
            ["waiting,feeder,125.00"],
            (await GetAsync("regulator", "/api/requests")).Rows().Pick("status,user,moves_eur")
        );
        Assert.Contains(
            "Approve this effect",
            (await GetAsync("approver", $"/requests/{request["request"]}")).Expect(200).Body
        );
        (await PostAsync("approver", $"/api/request/{request["request"]}/approve")).Expect(200);
        await EventuallyAsync(async () => await DaysAsync("settled") is [Day]);
        Assert.Equal(
            ["ELIA,-125.00", "RTE,125.00"],
            (await PostAsync("officer", "/api/issue/2025-06"))
                .Rows()
                .Where(row => row["status"] == "draft")
                .Pick("party,amount_eur")
        );
    }

    private Task<Reply> SendCorrectionAsync((string Name, string Value) header) =>
        PostAsync("feeder", "/api/imports?reason=Republished&name=mari.csv", BelgianPrice(90), header);
}
