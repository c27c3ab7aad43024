using Ledger.Evidence.Log;

namespace Ledger.ServiceTests;

/// <summary>What a tso may read and do in disputes and reconciliations.</summary>
[Slow]
public sealed class DisputeAccessTests : ServiceTest
{
    [Fact]
    public async Task A_tso_has_its_own_cases_and_files_and_learns_nothing_of_others()
    {
        await AuditedHistoryAsync();
        var elsewhere = await CorrectAsync("secret-reason", $"{PriceHeader}mfrr-sa,AT,{Quarter()},70");
        await StartAsync(settings => settings with { QueuesReruns = false });
        var other = (await PostAsync("officer", "/api/statement/2/disputes?reason=secret-claim")).Rows()[0]["dispute"];
        var file = (await PostAsync("officer", $"/api/dispute/{other}/attachments?name=secret.txt", "secret")).Rows()[
            ^1
        ]["event"];
        var kept = (
            await PostAsync("officer", "/api/reconciliations?name=secret.csv", "party,amount_eur\nELIA,1\nRTE,2")
        ).Rows()[0]["reconciliation"];
        var own = (await PostAsync("officer", $"/api/reconciliation/{kept}/disputes?party=ELIA&reason=Differs")).Rows()[
            ^1
        ];
        var id = own["dispute"];

        var page = (
            await PostAsync("tso", $"/api/dispute/{id}/attachments?name=../a%E2%80%AEb.html", "<script>1</script>")
        ).Rows()[^1]["event"];
        var download = (await GetAsync("regulator", $"/api/dispute/{id}/attachments/{page}")).Expect(200);
        Assert.Equal(
            ("<script>1</script>", "application/octet-stream", "nosniff"),
            (download.Body, $"{download.Headers.ContentType}", $"{download.Headers.XContentTypeOptions}")
        );
        Assert.StartsWith("attachment; filename=ab.html", $"{download.Headers.ContentDisposition}");
        (await PostAsync("officer", $"/api/dispute/{id}/assign?owner=tso")).Expect(400);
        (
            await PostAsync("officer", $"/api/dispute/{id}/resolve?reason=No&outcome=rejected&correction={elsewhere}")
        ).Expect(200);
        Assert.Equal("secret-reason", (await GetAsync("officer", $"/api/dispute/{id}")).Rows()[0]["correction_reason"]);

        string[] readable =
        [
            $"/api/dispute/{id}",
            $"/api/dispute/{id}/attachments/{own["event"]}",
            $"/disputes/{id}",
            "/api/disputes",
            "/api/reconciliations",
            "/reconcile",
            "/statements",
            "/statements/1",
            $"/reports/dispute-show?dispute={id}",
        ];
        foreach (var url in readable)
        {
            var reply = (await GetAsync("tso", url)).Expect(200);
            Assert.DoesNotMatch(@"secret|\bRTE\b", reply.Body + string.Concat(reply.Headers.Values));
        }

        string[] hidden =
        [
            $"/api/dispute/{other}",
            $"/disputes/{other}",
            $"/api/dispute/{other}/attachments/{file}",
            $"/api/dispute/{id}/attachments/{file}",
            $"/api/reconciliation/{kept}",
            $"/api/reconciliation/{kept}/file",
            $"/reconciliations/{kept}",
            "/statements/2/dispute",
        ];
        foreach (var url in hidden)
            Assert.DoesNotContain("secret", (await GetAsync("tso", url)).Expect(404).Body);
        (await PostAsync("tso", $"/api/dispute/{other}/attachments", "x")).Expect(404);
        (await PostAsync("tso", $"/api/reconciliation/{kept}/disputes?reason=x")).Expect(404);
    }

    [Fact]
    public async Task After_the_last_day_only_an_officer_records_a_dispute()
    {
        await CorrectAsync("The calendar", "run,due_days,dispute_days\ninitial,10,5");
        await AuditedHistoryAsync();
        var number = await AddStatementPastItsLastDayAsync();
        await StartAsync(settings => settings with { QueuesReruns = false });
        (await PostAsync("tso", "/api/statement/1/disputes?reason=InTime")).Expect(200);

        var url = $"/api/statement/{number}/disputes?reason=Late";
        Assert.Contains("too-late-to-dispute", (await PostAsync("tso", url)).Expect(400).Body);
        Assert.DoesNotContain("Raise a dispute", (await GetAsync("tso", $"/statements/{number}")).Expect(200).Body);
        var late = await PostAsync("officer", url);
        Assert.Contains("recorded as late", Uri.UnescapeDataString($"{late.Headers["Ledger-Notice"]}"));
        Assert.Contains(
            "raised after the last day",
            (await GetAsync("tso", $"/api/dispute/{late.Rows()[0]["dispute"]}")).Body
        );
    }

    /// <summary>The test cannot wait for a day, so it records a final statement whose time ended the day before.</summary>
    private async Task<long> AddStatementPastItsLastDayAsync()
    {
        await using var ledger = await OpenAsync();
        return await ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                var drafts = await snapshot.ReadAsync<StatementDrafted>(snapshot.Everything);
                var draft = drafts[0].Event with { Number = drafts.Count + 1 };
                var described = new StatementDescribed(draft.Number, "initial", DisputeDays: -1, []);
                await commit.AppendAsync(
                    new("anna", "test"),
                    [PendingEvent.Of(draft, draft.Span), PendingEvent.Of(described, draft.Span)]
                );
                await commit.AppendAsync(
                    new("ben", "test"),
                    [PendingEvent.Of(new StatementApproved(draft.Number), draft.Span)]
                );
                return draft.Number;
            },
            Cancellation
        );
    }
}
