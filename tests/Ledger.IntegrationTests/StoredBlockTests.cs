using System.Text;
using Ledger.App.CommandLine;
using Ledger.Evidence.Log;

namespace Ledger.IntegrationTests;

/// <summary>Blocks that have the right hash, but that this program would not write today.</summary>
public sealed class StoredBlockTests : LedgerTest
{
    [Fact]
    public async Task Verify_finds_values_that_cannot_be_unpacked()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);

        var position = await AppendChangedAsync(payload => payload[..^3]);

        Assert.Contains(
            $"The values of event {position + 1} cannot be read",
            (await TryAsync("verify")).Expect(ExitStatus.Difference).Output
        );
    }

    [Fact]
    public async Task A_day_that_the_law_has_since_shifted_stays_readable_and_is_settled_once_that_is_withdrawn()
    {
        await ImportAsync(Exchange());
        var import = await AppendChangedAsync(payload =>
            Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(payload).Replace("T22:00:00Z", "T23:00:00Z"))
        );

        await RunAsync("verify");
        Assert.Contains("Withdraw its import", (await TryAsync("settle", Day)).Expect(ExitStatus.Environment).Error);

        await RunAsync("withdraw", $"{import}", "--reason", "Summer time was abolished");
        await RunAsync("settle", Day);
        await RunAsync("verify");
    }

    /// <returns>The position of an import that asserts the first block again, changed.</returns>
    private async Task<long> AppendChangedAsync(Func<byte[], byte[]> change)
    {
        await using var ledger = await OpenAsync();
        var (header, payload) = await ledger
            .Log.PayloadsAsync(new EventFilter(long.MaxValue).Of<SeriesRecorded>(), Cancellation)
            .FirstAsync(Cancellation);
        PendingEvent[] drafts =
        [
            PendingEvent.Of(new ImportRecorded(null, [], 0, 0, 1), header.Days),
            new(header.Type, header.Days, () => change(payload), []),
        ];
        return await ledger.Gate.PassAsync(commit => commit.AppendAsync(header.Actor, drafts), Cancellation);
    }
}
