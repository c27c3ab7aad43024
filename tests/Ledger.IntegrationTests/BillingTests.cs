using System.Xml.Linq;
using System.Xml.Schema;
using Ledger.App.CommandLine;
using Ledger.Domain.Billing;
using Ledger.IntegrationTests.Faults;
using static Ledger.TestKit.Banks;

namespace Ledger.IntegrationTests;

/// <summary>In the month of these tests, ELIA pays 1,625.00 EUR and 21% VAT, which is 1,966.25 EUR. RTE is paid 1,625.00 EUR.</summary>
[Slow]
public sealed class BillingTests : LedgerTest
{
    private const string Month = "2025-06";
    private const string OtherIban = "DE89370400440532013000";

    private static readonly string First = CheckDigits.ReferenceOf(1);

    [Fact]
    public async Task A_month_is_billed_paid_corrected_and_credited()
    {
        await ImportAsync(Exchange());
        await StateAsync();
        await RunAsync("close", Month);
        await RefusedAsync("no billing agent", "bill", Month);
        await ImportAsync(Terms[1], DetailsHeader + Rte(RteIban));
        await RefusedAsync("for AGENT and ELIA", "bill", Month);
        await ImportAsync(Terms[0]);
        await RefusedAsync("allows no date before 2025-06-02", "bill", Month, "--date", "2025-05-01");

        Assert.Equal(
            ["1,ELIA,invoice,-1966.25,2025-08-09,overdue", "2,RTE,self-billed-invoice,1625.00,2025-08-09,overdue"],
            (await RowsAsync("bill", Month, "--date", "2025-07-10", "--user", "anna")).Pick(
                "number,party,type,amount_eur,due,state"
            )
        );
        var (billed, ubl) = (await PositionAsync(), (await RunAsync("invoice", "1")).Output);
        Assert.Contains("Nothing to bill", (await RunAsync("bill", Month)).Error);

        await RefusedAsync("another user must pay", "pay", "--user", "anna");
        await RunAsync("pay", "--out", PathOf("order.xml"), "--user", "ben");
        var order = XDocument.Load(PathOf("order.xml"));
        Assert.Equal(("1625.00", RteIban), (TextOf(order, "InstdAmt"), TextOf(order, "IBAN")));
        Assert.Equal(
            await File.ReadAllTextAsync(PathOf("order.xml"), Cancellation),
            (await RunAsync("order", "file", "1")).Output
        );
        Assert.Contains("Nothing to pay", (await RunAsync("pay", "--out", PathOf("again.xml"), "--user", "ben")).Error);
        Assert.False(File.Exists(PathOf("again.xml")));

        await ImportAsync(
            Statement(
                Entry("a", -1625, Payment(endToEnd: TextOf(order, "EndToEndId"))),
                Entry("b", 1966.25m, Payment($"June {First.Insert(4, " ").ToLowerInvariant()}"))
            )
        );
        Assert.Equal(["paid", "paid"], (await RowsAsync("invoices")).Pick("state"));
        Assert.Empty(await RowsAsync("open-items"));
        Assert.Equal(
            ["ELIA,-1966.25,-1966.25", "RTE,1625.00,1625.00"],
            (await RowsAsync("open-items", "--as-of", billed)).Pick("party,amount_eur,over_90_days_eur")
        );

        await CorrectAsync("Renamed", Terms[0].Replace("Belgian Grid", "New Name").Replace(",21,", ",6,"));
        (await TryAsync("import", Write(BelgianPrice(70)), "--reason", "Republished")).Expect(ExitStatus.Waiting);
        await RunAsync("request", "approve", await PositionAsync(), "--user", "ben");
        await StateAsync();
        Assert.Equal(
            ["3,credit-note,151.25,1", "4,self-billed-credit-note,-125.00,2"],
            (await RowsAsync("bill", Month, "--user", "anna")).Skip(2).Pick("number,type,amount_eur,corrects")
        );
        Assert.Equal(ubl, (await RunAsync("invoice", "1")).Output);
        await RefusedAsync("cannot be written in that format", "invoice", "3", "--out", PathOf("3.xlsx"));
        await RunAsync("invoice", "3", "--out", PathOf("3.pdf"));
        Assert.Contains("Credit note 3", FileText.Of(await File.ReadAllBytesAsync(PathOf("3.pdf"), Cancellation)));

        var journal = await RowsAsync("journal", Month, "--open-items");
        Assert.Equal(151.25m, journal.Where(row => row["account"] == "open-items:ELIA").Sum("amount_eur"));
        Assert.Equal(
            0,
            journal.Where(row => row["account"].StartsWith("parties:ELIA", StringComparison.Ordinal)).Sum("amount_eur")
        );
        Assert.DoesNotContain("bank", (await RowsAsync("journal", Month)).Pick("account"));

        await RunAsync("export", Month, "--out", PathOf("pack.zip"));
        Assert.Contains("invoices", (await RunAsync("verify", PathOf("pack.zip"))).Output);
        await SqlAsync("delete from ledger.mt_doc_openitems");
        (await TryAsync("open-items")).Expect(ExitStatus.Environment);
        (await TryAsync("verify")).Expect(ExitStatus.Difference);
        await RunAsync("rebuild");
        await RunAsync("backup", "--out", PathOf("backup.zip"));
        await UseBlankDatabaseAsync();
        await RunAsync("restore", PathOf("backup.zip"));
        await RunAsync("verify");
        Assert.Equal(["ELIA,151.25", "RTE,-125.00"], (await RowsAsync("open-items")).Pick("party,not_due_eur"));
    }

    [Fact]
    public async Task Partial_repeated_reversed_and_excess_entries_are_matched_and_the_rest_waits()
    {
        await BillAsync();
        var part = Entry("a", 1000, Payment(First));
        var notified = await ImportAsync(Notification(part));
        await ImportAsync(Statement(part, part, Entry("fee", -5, "")));
        await ExpectEliaAsync("-1000.00,part-paid");
        await RunAsync("withdraw", notified, "--reason", "The statement has it too");
        await ExpectEliaAsync("-1000.00,part-paid");

        await ImportAsync(Statement(Entry("b", -1000, Payment(First), isReversal: true)));
        await ExpectEliaAsync("0.00,open");
        var byAccount = await ImportAsync(Statement(Entry("c", 1966.25m, Payment("June", from: EliaIban))));
        await ExpectEliaAsync("-1966.25,paid");
        await RunAsync("withdraw", byAccount, "--reason", "A test file");
        await ExpectEliaAsync("0.00,open");

        await ImportAsync(Statement(Entry("d", 2007, Payment(First, eur: 2000) + Payment("Rent", eur: 7))));
        Assert.Equal(
            [
                "1,1000.00,1,matched",
                "2,-5.00,,unmatched",
                "3,-1000.00,1,reversed",
                "5,1966.25,1,matched",
                "5,40.75,,unmatched",
            ],
            (await RowsAsync("payments")).Pick("entry,amount_eur,invoice,state")
        );
        await RefusedAsync("nothing is open of invoice 1", "payment", "match", "5", "--invoice", "1");
        await RefusedAsync("at most the 40.75 EUR", "payment", "match", "5", "--invoice", "1", "--part", "41");
        await RunAsync("payment", "match", "5", "--invoice", "1", "--part", "33.75");
        await RunAsync("payment", "dismiss", "5", "--reason", "Rent");
        Assert.Equal(["ELIA,33.75", "RTE,1625.00"], (await RowsAsync("pay", "--user", "ben")).Pick("party,amount_eur"));
        await RunAsync("payment", "unmatch", "5", "--reason", "Not theirs");
        Assert.Equal(
            ["1966.25,matched", "40.75,unmatched"],
            (await RowsAsync("payment", "match", "5", "--invoice", "1")).Pick("amount_eur,state")
        );

        Assert.Contains("40.75,unmatched", (await RowsAsync("payments")).Pick("amount_eur,state"));
        await ImportAsync(Statement(Entry("g", -1700, Payment(CheckDigits.ReferenceOf(2)))));
        Assert.Equal(
            ["-1625.00,matched", "-75.00,excess"],
            (await RowsAsync("payments", "--party", "RTE")).Pick("amount_eur,state")
        );

        var foreign = await RunAsync(
            "import",
            Write(Statement(Entry("e", -1625, Payment(CheckDigits.ReferenceOf(2)))).Replace(AgentIban, RteIban))
        );
        Assert.Contains("is not the billing agent's", foreign.Error);
        await RefusedAsync(
            "row 2, column Amt: '1,50' is not an amount",
            "import",
            Write(Statement(Entry("f", 1.5m, "").Replace("1.50", "1,50")))
        );
        await RunAsync("verify");
    }

    [Fact]
    public async Task An_amount_is_ordered_again_only_after_a_return_or_a_cancellation_and_a_new_IBAN_waits()
    {
        await BillAsync();
        var transfer = (await RowsAsync("pay", "--user", "ben"))[0]["end_to_end_id"];
        var debit = Entry("a", -1625, Payment(endToEnd: transfer));
        await RunAsync("withdraw", await ImportAsync(Statement(debit)), "--reason", "Wrong");
        Assert.Empty(await RowsAsync("pay", "--user", "ben"));

        await ImportAsync(Statement(Entry("b", 1625, Payment(endToEnd: transfer), isReversal: true), debit));
        await CorrectAsync("Erased", $"{DetailsHeader}RTE,void,,,,,,,,,");
        (await TryAsync("import", Write(DetailsHeader + Rte(OtherIban)), "--user", "anna")).Expect(ExitStatus.Waiting);
        var request = await PositionAsync();
        await RefusedAsync("no billing details hold", "pay", "--user", "ben");
        Assert.Equal([$"RTE {OtherIban}"], (await RowsAsync("requests")).Pick("new_ibans"));
        await RunAsync("request", "approve", request, "--user", "ben");
        Assert.Equal(
            [$"2,1625.00,{OtherIban}"],
            (await RowsAsync("pay", "--user", "ben")).Pick("order,amount_eur,iban")
        );

        await RefusedAsync("another user must cancel", "order", "cancel", "2", "--reason", "Refused", "--user", "ben");
        await RunAsync("order", "cancel", "2", "--reason", "Refused", "--user", "anna");
        await RefusedAsync("must not be sent", "order", "file", "2");
        Assert.Equal(["3,1625.00"], (await RowsAsync("pay", "--user", "ben")).Pick("order,amount_eur"));
        await RunAsync("verify");
    }

    [Fact]
    public async Task What_may_be_a_repeat_or_a_slip_waits_and_a_reused_reference_hides_no_payment()
    {
        await BillAsync();
        await ImportAsync(Notification(Entry("NONREF", 500, Payment(First))));
        Assert.Contains(
            "may be the same booking as entry 1",
            (await RunAsync("import", Write(Statement(Entry("a", 500, Payment(First)))))).Error
        );
        await ImportAsync(Statement(Entry("0001", 30, Payment(First, from: RteIban))));
        await ImportAsync(Statement(Entry("0001", 30, Payment(First, from: EliaIban))));
        Assert.Equal(
            ["500.00,matched", "500.00,unmatched", "30.00,unmatched", "30.00,matched"],
            (await RowsAsync("payments")).Pick("amount_eur,state")
        );
    }

    [Fact]
    public async Task The_agent_that_billed_pays_and_a_cancelled_order_that_is_carried_out_shows_as_overpaid()
    {
        await BillAsync();
        await CorrectAsync("A new agent", "name,value\nbilling-agent,ELIA");
        Assert.Contains($"from the account {AgentIban} of AGENT", (await RunAsync("pay", "--user", "ben")).Error);
        await RunAsync("order", "cancel", "1", "--reason", "Lost", "--user", "anna");
        await RunAsync("pay", "--user", "ben");
        var debits = (await RowsAsync("orders")).ConvertAll(row =>
            Write(Statement(Entry(row["order"], -1625, Payment(endToEnd: row["end_to_end_id"]))))
        );

        Assert.Contains("stop that order at the bank", (await RunAsync("import", debits[0])).Error);
        await RunAsync("import", debits[1]);
        Assert.Equal(["-1625.00"], (await RowsAsync("open-items", "--party", "RTE")).Pick("amount_eur"));
        await RunAsync("verify");
    }

    [Fact]
    public async Task The_published_statements_are_read_and_an_order_is_valid_under_its_schema()
    {
        var folder = Published.PathOf("iso20022");
        await BillAsync();
        await RunAsync("import", $"{folder}/camt053.v2.multi.statement.xml", $"{folder}/camt053.v8.xml");
        Assert.Equal(
            ["2014-12-31,8.85", "2014-12-31,-7.00", "2014-12-31,8.85"],
            (await RowsAsync("payments")).Pick("booked,amount_eur")
        );

        var schemas = new XmlSchemaSet();
        schemas.Add(null, $"{folder}/pain.001.001.09.xsd");
        List<string> faults = [];
        XDocument
            .Parse((await RunAsync("pay", "--user", "ben")).Output)
            .Validate(schemas, (_, fault) => faults.Add(fault.Message));
        Assert.Empty(faults);
    }

    [Theory, MemberData(nameof(ModelTests.Seeds), MemberType = typeof(ModelTests))]
    public async Task Statements_equal_invoices_and_invoices_less_payments_equal_open_items(int seed)
    {
        var (random, entries) = (new Random(seed), 0);
        Dictionary<string, decimal> banked = new() { ["ELIA"] = 0, ["RTE"] = 0 };
        await ImportAsync(Terms);
        for (var round = 0; round < 8; round++)
        {
            var day = $"2025-0{random.Next(4, 7)}-0{random.Next(1, 3)}";
            await CorrectAsync(
                "Republished",
                $"{FlowHeader}mfrr-sa,FR,BE,{Quarter(day)},{random.Next(-99_999, 99_999) / 100m}",
                $"{PriceHeader}mfrr-sa,FR,{Quarter(day)},{random.Next(-9_999, 29_999) / 100m}",
                BelgianPrice(random.Next(-99, 299), day)
            );
            await StateAsync(day[..7]);
            await RunAsync("bill", day[..7], "--user", "anna");

            // The bank carries out every order, and now and then a transfer comes back. A party pays all, a part or nothing.
            List<string> answer = [];
            foreach (var transfer in await RowsAsync("pay", "--user", "ben"))
            {
                var (eur, id) = (decimal.Parse(transfer["amount_eur"]), Payment(endToEnd: transfer["end_to_end_id"]));
                Book(transfer["party"], -eur, id);
                if (random.Next(4) == 0)
                    Book(transfer["party"], eur, id, isReversal: true);
            }

            await ImportAsync(Statement(answer));
            var owed = (await RowsAsync("invoices")).Where(invoice =>
                decimal.Parse(invoice["amount_eur"]) < decimal.Parse(invoice["paid_eur"]) && random.Next(3) > 0
            );
            foreach (var invoice in owed)
                Book(
                    invoice["party"],
                    decimal.Round(
                        (decimal.Parse(invoice["paid_eur"]) - decimal.Parse(invoice["amount_eur"])) / random.Next(1, 3),
                        2
                    ),
                    Payment(invoice["reference"])
                );
            await ImportAsync(Notification(answer));

            var (statements, invoices, open) = (
                await RowsAsync("statements", "2025"),
                await RowsAsync("invoices"),
                await RowsAsync("open-items")
            );
            Assert.All(banked, party =>
            {
                Assert.Equal(SumOf(statements, "amount_eur"), SumOf(invoices, "net_eur"));
                Assert.Equal(SumOf(invoices, "amount_eur") + party.Value, SumOf(open, "amount_eur"));

                decimal SumOf(List<Dictionary<string, string>> rows, string column) =>
                    rows.Where(row => row["party"] == party.Key).Sum(column);
            });

            void Book(string party, decimal eur, string payment, bool isReversal = false)
            {
                banked[party] += eur;
                answer.Add(Entry($"{++entries}", eur, payment, isReversal));
            }
        }

        Assert.NotEqual(0, entries);
        await RunAsync("verify");
    }

    private static string TextOf(XDocument document, string name) =>
        document.Descendants().Last(element => element.Name.LocalName == name).Value;

    private async Task StateAsync(string month = Month)
    {
        await RunAsync("settle", month);
        await RunAsync("issue", month, "--user", "anna");
        await RunAsync("approve", month, "--user", "ben");
    }

    private async Task BillAsync()
    {
        await ImportAsync([.. Exchange(), .. Terms]);
        await StateAsync();
        await RunAsync("bill", Month, "--user", "anna");
    }

    private async Task ExpectEliaAsync(string state) =>
        Assert.Equal([state], (await RowsAsync("invoices", "--party", "ELIA")).Pick("paid_eur,state"));

    private async Task RefusedAsync(string cause, params string[] command) =>
        Assert.Contains(cause, (await TryAsync(command)).Expect(ExitStatus.Refused).Error);
}
