using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Evidence.EventFormats;

namespace Ledger.UnitTests.Formats;

/// <summary>
/// The stored format, frozen. A file under Golden/ is never edited: if one of these tests fails, the change would make
/// released ledgers unreadable, or make all their runs stale. A new type of event adds a file.
/// </summary>
public sealed class GoldenTests
{
    private const string Quarter = "2025-10-26T01:00Z,2025-10-26T01:15Z";

    private static readonly LocalDate Day = new(2025, 10, 26);
    private static readonly Digest Hash = Digest.Of("golden"u8);

    private static readonly MemoryLedger Ledger = MemoryLedger.Of(
        $"product,from,to,start,end,mw,mwh,mw_received\nafrr,SE4,PL,2025-10-26T00:59:52Z,2025-10-26T00:59:56Z,void,,\nafrr,SE4,PL,2025-10-26T01:00:00Z,2025-10-26T01:00:04Z,-12.5,,\nafrr,SE4,PL,2025-10-26T01:00:04Z,2025-10-26T01:00:08Z,200,,196.25\nafrr,SE4,PL,2025-10-26T01:00:08Z,2025-10-26T01:00:15Z,,1,",
        $"product,area,direction,start,end,price,currency\nafrr,SE4,up,{Quarter},30,\nafrr,PL,,{Quarter},425.5,PLN",
        "currency,date,per_eur\nPLN,2025-10-24,4.25",
        $"id,from,to,start,end,requested_by,limit_mw,reason\nA-1,SE4,PL,{Quarter},PSE,-40,\"Überlast, \"\"N-1\"\"\"\nA-2,,,,,,void,",
        "area,tso,country,valid_from\nXX,Someone,xx,2025-01-01",
        "product,from,to,start,end,mw\nrr,FR,ES,2025-10-26T02:00Z,2025-10-26T02:15Z,1"
    );

    private static readonly Dictionary<string, LedgerEvent> Events = new()
    {
        ["import-recorded"] = new ImportRecorded("Final \"readings\", ø", [new(Hash, "june/flows.csv", 1234)], 3, 2, 1),
        ["series-recorded"] = Ledger.Blocks[0] with { Source = new(Hash, "june.zip", "flows.csv") },
        ["series-recorded.price"] = Ledger.Blocks.Single(block => block.Key.Area?.Code == "PL"),
        ["facts-recorded"] = new FactsRecorded(
            FactTables.CapacityAdjustments,
            Ledger.Facts.FindAll(fact => fact.Table == FactTables.CapacityAdjustments)
        ),
        ["facts-recorded.areas"] = new FactsRecorded(FactTables.Areas, Ledger.Facts.FindAll(fact => fact.Key == "XX")),
        ["import-recorded.documents"] = new ImportRecorded(null, [], 1, 0, 0)
        {
            Documents = [new("10X1001A1001A450", "a1", 2, "A85", "A02")],
        },
        ["series-recorded.named"] = Ledger.Blocks[0] with
        {
            Key = Ledger.Blocks[0].Key with { Party = new("PSE"), Name = "NORTH" },
        },
        ["warnings-recorded"] = new WarningsRecorded([
            new(
                "row-too-long",
                "june.zip:ø.csv",
                2,
                "end",
                WarningScope.Of(
                    DayRange.Of(Day),
                    SeriesKey.Price(Product.Afrr, new("AT")),
                    Instant.FromUtc(2025, 10, 26, 1, 0)
                ),
                "It is \"long\""
            ),
            new("unknown-party", null, null, null, WarningScope.Of(DayRange.All, "parties", "RET"), "RET is unknown"),
        ]),
        ["import-withdrawn"] = new ImportWithdrawn(6, 17, "The wrong month"),
        ["day-settled"] = Run(),
        ["statement-drafted"] = new StatementDrafted(
            3,
            new("PSE"),
            true,
            DayRange.ParsePeriod("2025-10"),
            19,
            [new(Day, 18, 19, [new(new("PSE"), Product.Afrr, Component.Energy, new(-1250))])],
            [1],
            [new(13, "Final readings")],
            "A checkpoint\n"
        ),
        ["statement-described"] = new StatementDescribed(
            3,
            "first correction",
            20,
            [new(new(13, "Final readings"), [new(Day, new(-1250))])]
        ),
        ["statement-approved"] = new StatementApproved(3),
        ["statement-rejected"] = new StatementRejected(3, "Too early"),
        ["dispute-raised"] = new DisputeRaised(3, "Too dear"),
        ["dispute-commented"] = new DisputeCommented(21, "Checking"),
        ["dispute-resolved"] = new DisputeResolved(21, "Corrected"),
        ["dispute-detailed"] = new DisputeDetailed(
            21,
            [new(Day, Product.Afrr, Component.Energy)],
            new(-12_550),
            20,
            new(2025, 11, 30)
        ),
        ["dispute-assigned"] = new DisputeAssigned(21, "Åsa Berg", new(2025, 12, 15)),
        ["dispute-attached"] = new DisputeAttached(21, new(Hash, "mätare.pdf", 1234), "Our readings"),
        ["dispute-concluded"] = new DisputeConcluded(
            21,
            "partly-upheld",
            30,
            [new(new(Day, Product.Afrr, Component.Energy), new(-10_000))]
        ),
        ["dispute-concluded.gaps"] = new DisputeConcluded(21, null, 30, []) { HasGaps = true },
        ["reconciliation-kept"] = new ReconciliationKept(
            new(Hash, "ours.csv", 1234),
            [new("PSE"), new("SVK")],
            new("SVK"),
            19,
            DayRange.Of(Day),
            ["area", "component", "from", "product", "start", "to"],
            0.05m,
            7,
            [
                new(
                    new(
                        new("SVK"),
                        DayRange.Of(Day),
                        Instant.FromUtc(2025, 10, 26, 2, 0),
                        Product.Afrr,
                        Component.Energy,
                        new("SE4"),
                        new("SE4"),
                        new("PL")
                    ),
                    new(10_000),
                    90.125m,
                    2,
                    new(13, MatchKind.Before)
                ),
                new(new(new("SVK"), DayRange.Of(Day), null, null, null, null, null, null), new(500), null, null),
            ]
        ),
        ["user-granted"] = new UserGranted(new("Åsa Berg", Role.Tso, new("SVK")), Hash, "0123"),
        ["feeder-limited"] = new FeederLimited("Åsa Berg", new(["flows", "netted volumes"], [new("SE3"), new("SE4")])),
        ["period-closed"] = new PeriodClosed(DayRange.ParsePeriod("2025-10")),
        ["change-requested"] = new ChangeRequested(
            "Läst om",
            null,
            [new(Hash, "priser.csv", 120)],
            new(
                new Dictionary<string, string> { ["zone"] = "UTC" },
                new Dictionary<string, string> { ["product"] = "rr" }
            ),
            Effect
        ),
        ["change-requested.withdrawal"] = new ChangeRequested(null, 6, [], ReadingChoices.None, Effect),
        ["request-approved"] = new RequestApproved(21, Effect),
        ["request-rejected"] = new RequestRejected(21, "Not confirmed"),
        ["change-requested.account"] = new ChangeRequested(
            null,
            null,
            [],
            ReadingChoices.None,
            ClosedEffect.None with
            {
                Accounts = [new(new("SVK"), Banks.EliaIban)],
                Values = Hash,
            }
        ),
        ["invoice-issued"] = Invoice,
        ["payment-ordered"] = new PaymentOrdered(
            1,
            "TSOPAY000001AB",
            Day,
            Invoice.Agent,
            [new("TSOPAY000001ABN0001", Invoice.Party, [new(7, new(90_002))], [Invoice.Reference])]
        ),
        ["order-cancelled"] = new OrderCancelled(1, "Refused"),
        ["bank-entries-recorded"] = new BankEntriesRecorded(
            new(Hash, "bank.xml"),
            [
                new("key", 3, Banks.AgentIban, Day, new(-500), true, [new(new(-500), Banks.EliaIban, "Nät AB", "June")])
                {
                    Number = 4,
                },
            ]
        ),
        ["payment-matched"] = new PaymentMatched(
            4,
            Day,
            new(Hash, "bank.xml"),
            MatchRules.Officer,
            [new(7, new(500))],
            "Their advice"
        ),
        ["user-revoked"] = new UserRevoked("Åsa Berg", "Left"),
        ["file-downloaded"] = new FileDownloaded("/api/export/2025-10", 19),
        ["key-registered"] = new KeyRegistered("a2V5", "c2lnbmF0dXJl", "Yearly"),
    };

    private static InvoiceIssued Invoice => InvoiceTests.InvoiceOf(InvoiceType.All[3], "S", "SE");

    private static ClosedEffect Effect =>
        new([DayRange.Of(Day)], [new(new("SVK"), Product.Rr, new("energy"), new(-1250))]);

    public static TheoryData<string> Names => [.. Events.Keys];

    [Theory, MemberData(nameof(Names))]
    public void An_event_is_written_and_read_as_it_was_frozen(string name)
    {
        var format = EventFormat.Named(name.Split('.')[0]);
        var golden = Golden(name, format.Encode(Events[name]));

        Assert.Equal(golden, format.Encode(Events[name]));
        var decoded = format.Decode(golden);
        Assert.Equal(
            golden,
            format.Encode(
                decoded is SeriesRecorded block
                    ? block with
                    {
                        Steps = SourcedSteps.Of(block.Values, block.Steps.Rows),
                    }
                    : decoded
            )
        );
    }

    [Fact]
    public void Every_type_of_event_is_frozen() =>
        Assert.All(EventFormat.All, format => Assert.Contains(format.Type, Events.Keys));

    [Fact]
    public void A_header_is_written_and_read_as_it_was_frozen()
    {
        var header = new Header(
            18,
            19,
            "day-settled",
            Actor.Claimed("Åsa Berg", "asa"),
            Instant.FromUtc(2025, 10, 27, 8, 0).PlusTicks(120),
            DayRange.Of(Day),
            Hash
        );
        var golden = Golden("header", HeaderFormat.Write(header));

        Assert.Equal(golden, HeaderFormat.Write(header));
        Assert.Equal(header, HeaderFormat.Read(golden));
    }

    [Fact]
    public void A_frozen_block_has_its_values_and_rows()
    {
        var block = EventFormat.Of<SeriesRecorded>().Decode(Golden("series-recorded", null));

        Assert.Equal(
            ["void", "-12.5 MW", "200 MW (196.25 received)", "514.285714 MW"],
            block.Values.Within(block.Day.Whole).Select(step => block.Key.Describe(step.Reading))
        );
        Assert.Equal([2, 3, 4, 5], block.Steps.Rows);
        Assert.Equal(new DayInterval(10_808, 10_815), block.Values.Steps[^1].Interval);
    }

    [Fact]
    public void A_payload_that_does_not_match_its_header_is_not_read() =>
        Assert.Throws<DamageException>(() =>
            EventFormat.Open<LedgerEvent>(
                new(1, 1, "import-withdrawn", new("a", "b"), default, null, Hash),
                Golden("import-withdrawn", null)
            )
        );

    private static DaySettled Run()
    {
        var result = Version1.Rules.Settle(Ledger.Inputs(Day));
        var basis = new RunBasis(
            17,
            result.Rules.Name,
            1,
            Version1.Rules.Inputs.DigestOf(Ledger.Inputs(Day)),
            result.Reference
        );
        return new(
            result.Day,
            basis,
            12,
            [new(13, "Final readings")],
            result.Gaps,
            result.Notices,
            PackedEntries.DigestOf(result.Entries),
            new(result.Entries)
        );
    }

    /// <param name="fresh">Is written if the file is missing, which fails the test once.</param>
    private static byte[] Golden(string name, byte[]? fresh)
    {
        var path = Checkout.PathOf($"tests/Ledger.UnitTests/Formats/Golden/{name}.v1");
        if (!File.Exists(path) && fresh is not null)
        {
            File.WriteAllBytes(path, fresh);
            Assert.Fail($"{path} was missing, and has been written. Read it, and commit it.");
        }
        return File.ReadAllBytes(path);
    }
}
