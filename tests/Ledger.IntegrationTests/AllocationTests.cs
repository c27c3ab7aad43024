using System.IO.Compression;
using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

/// <summary>An allocation and the platform's costs as events: corrected, stated, explained and proved like all others.</summary>
[Slow]
public sealed class AllocationTests : LedgerTest
{
    private const string Tuesday = "2025-06-03";
    private const string Hour = $"{Tuesday}T10:00Z,{Tuesday}T11:00Z";
    private const string MondayHour = "2025-06-02T10:00Z,2025-06-02T11:00Z";
    private const string ShadowPrices = "element,from,to,start,end,shadow_price,sensitivity\n";

    [Fact]
    public async Task A_new_allocation_replaces_the_old_one_whole_and_the_past_keeps_it()
    {
        await AllocateAsync();
        var before = await PositionAsync();
        await RunAsync("allocate", Tuesday);
        Assert.Equal(before, await PositionAsync());

        // Bids move no money until they are allocated again.
        await CorrectAsync(
            "Repriced",
            $"id,product,direction,area,start,end,mw,price_per_mw_h\nB1,afrr,up,SK,{Hour},200,1"
        );
        Assert.Empty(await DaysAsync("stale"));
        Assert.Contains(
            "would move",
            (await TryAsync("allocate", Tuesday, "--dry-run")).Expect(ExitStatus.Difference).Error
        );
        await RunAsync("allocate", Tuesday);

        Assert.Equal([Tuesday], await DaysAsync("stale"));
        Assert.Equal(["A1,50", "B1,120"], (await RowsAsync("accepted", Tuesday)).Pick("bid,accepted_mw"));
        Assert.Empty(await RowsAsync("settle", Tuesday));
        Assert.Equal(["60"], (await RowsAsync("allocations", Tuesday, "--as-of", before)).Pick("mw"));
    }

    [Fact]
    public async Task An_allocation_is_never_paid_twice_nor_without_a_demand()
    {
        await AllocateAsync();
        var positions = await PositionsAsync(Tuesday);

        await ImportAsync("application,areas\nEAST,CZ SK");
        await RunAsync("allocate", Tuesday);
        Assert.Equal(positions, (await RowsAsync("settle", Tuesday)).Pick(Totals));

        await CorrectAsync(
            "Cancelled",
            $"product,direction,area,start,end,reserve_mw\nafrr,up,CZ,{Hour},void\nafrr,up,SK,{Hour},void"
        );
        await RunAsync("allocate", Tuesday);
        Assert.Empty(await RowsAsync("settle", Tuesday));
        Assert.Empty(await RowsAsync("accepted", Tuesday));
    }

    [Fact]
    public async Task Products_are_served_as_recorded_after_what_was_allocated_elsewhere()
    {
        await ImportAsync(
            $"product,direction,area,start,end,reserve_mw\nrr,up,SK,{Hour},10\nafrr,up,SK,{Hour},10",
            $"id,product,direction,area,start,end,mw,price_per_mw_h\nR,rr,up,CZ,{Hour},10,1\nA,afrr,up,CZ,{Hour},10,1",
            $"from,to,start,end,fallback_mw\nCZ,SK,{Hour},170",
            $"product,direction,from,to,start,end,allocated_mw\nmfrr,up,CZ,SK,{Hour},5"
        );

        Assert.Equal(["rr,10", "afrr,2"], (await RowsAsync("allocate", Tuesday)).Pick("product,mw"));
        Assert.Equal(["afrr,2", "mfrr,5", "rr,10"], (await RowsAsync("allocations", Tuesday)).Pick("product,mw"));
    }

    [Fact]
    public async Task Capacity_and_costs_are_stated_explained_and_proved_by_a_pack()
    {
        await RunAsync("import", Checkout.PathOf("tests/cases/cost-regional/input"));
        await AllocateAsync();
        await RunAsync("issue", "2025-06");

        Assert.Equal(
            ["CEPS,750.00", "RTE,2500.00", "SDAC,240.00", "SEPS,-990.00", "TRANSNETBW,-2500.00"],
            (await RowsAsync("statements", "2025-06")).Pick("party,amount_eur")
        );
        Assert.Contains("Allocation, Art. 12", (await RunAsync("explain", Tuesday, "--party", "SDAC")).Output);
        Assert.Contains("platform-costs.csv", (await RunAsync("explain", Day, "--party", "RTE")).Output);
        await RunAsync("export", "2025-06", "--out", PathOf("pack.zip"));
        await RunAsync("verify", PathOf("pack.zip"));
        await RunAsync("verify");
    }

    [Fact]
    public async Task Days_and_issue_tell_when_an_allocation_no_longer_follows_from_its_inputs()
    {
        await AllocateAsync();
        Assert.Equal(["current"], await StatesAsync());

        // This bid is too dear to be accepted.
        await ImportAsync($"id,product,direction,area,start,end,mw,price_per_mw_h\nB3,afrr,up,SK,{Hour},10,99");
        Assert.Equal(["current"], await StatesAsync());

        await CorrectAsync("Final", $"{ShadowPrices}LINE-1,CZ,SK,{MondayHour},100,0.2");
        Assert.Equal(["outdated"], await StatesAsync());
        Assert.Contains("no longer follows from its inputs", (await RunAsync("issue", "2025-06")).Error);

        await ImportAsync($"{ShadowPrices}LINE-2,CZ,SK,{MondayHour},10,");
        Assert.Equal(["unchecked"], await StatesAsync());
        Assert.Contains(
            "LINE-2 has no sensitivity",
            (await TryAsync("allocate", Tuesday)).Expect(ExitStatus.Gaps).Error
        );

        async Task<IEnumerable<string>> StatesAsync() => (await RowsAsync("days", Tuesday)).Pick("allocation");
    }

    [Fact]
    public async Task An_explanation_and_a_pack_lead_on_to_the_bids_and_the_reference_day()
    {
        await RunAsync("import", Checkout.PathOf("tests/cases/reserve-exchange/input"));
        await RunAsync("allocate", Tuesday);
        await CorrectAsync(
            "Repriced",
            $"id,product,direction,area,start,end,mw,price_per_mw_h\nB1,afrr,up,SK,{Hour},100,29"
        );
        await RunAsync("settle", Tuesday);

        var inputs = (await RowsAsync("explain", Tuesday, "--party", "SEPS")).FindAll(row => row["kind"] == "input");
        Assert.Contains(
            "price_per_mw_h=20",
            inputs.Single(row => row["text"].StartsWith("reserve bids, B1", StringComparison.Ordinal))["value"]
        );
        var shadowPrice = inputs.Single(row => row["text"].StartsWith("shadow price", StringComparison.Ordinal));

        await RunAsync("export", Tuesday, "--out", PathOf("pack.zip"));
        await RunAsync("verify", PathOf("pack.zip"));
        await using var zip = await ZipFile.OpenReadAsync(PathOf("pack.zip"), Cancellation);
        Assert.NotNull(zip.GetEntry($"events/{shadowPrice["position"].PadLeft(10, '0')}"));
        Assert.NotNull(zip.GetEntry($"sources/{shadowPrice["sha256"]}"));
    }

    [Fact]
    public async Task A_corrected_member_makes_only_the_days_of_its_bills_stale()
    {
        await RunAsync("import", Checkout.PathOf("tests/cases/cost-regional/input"));
        await AllocateAsync();

        await CorrectAsync(
            "Final figures",
            "tso,country,consumption_gwh,participating,regions\nTRANSNETBW,DE,400,yes,RHINE"
        );

        Assert.Equal([Day], await DaysAsync("stale"));
        await RunAsync("settle", "2025-06");
        Assert.Equal(
            ["RTE,1500.00", "TRANSNETBW,-1500.00"],
            (await RowsAsync("adjustments", Day)).Pick("party,amount_eur")
        );
    }

    [Fact, Slow]
    public async Task Only_a_command_that_needs_a_solver_loads_one()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It asks the loader of Linux.");
        await AllocateAsync();
        await RunAsync("import", Checkout.PathOf("tests/cases/netting-targets/input"));

        Assert.True(await LoadsSolverAsync("allocate", Tuesday, "--dry-run"));
        Assert.False(await LoadsSolverAsync("recompute", "2025-06"));
        Assert.False(await LoadsSolverAsync("netting", Day));

        async Task<bool> LoadsSolverAsync(params string[] args) =>
            (
                await Processes
                    .Start("dotnet", [Processes.Dll, .. args, "--db", Connection], start =>
                        start.Environment["LD_DEBUG"] = "files"
                    )
                    .FinishAsync()
            )
                .Expect(ExitStatus.Done)
                .Error.Contains("ortools", StringComparison.OrdinalIgnoreCase);
    }

    private async Task AllocateAsync()
    {
        await RunAsync("import", Checkout.PathOf("tests/cases/reserve-exchange/input"));
        await RunAsync("allocate", Tuesday);
        await RunAsync("settle", "2025-06");
    }
}
