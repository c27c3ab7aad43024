using Ledger.Evidence.EventFormats;

namespace Ledger.UnitTests.Rules;

/// <summary>Each shortcut for plain series gives what the general rule gives.</summary>
public sealed class PlainSeriesProperties
{
    private const int Rounds = 200;

    [Theory, ClassData<Seeds>]
    public void A_part_has_the_values_of_one_sign(int seed)
    {
        foreach (var (series, sign) in Draw(seed).Select((series, index) => (series, index % 2 * 2 - 1)))
            AssertSame(
                series.Select(reading => new Reading(Math.Max(reading.Numerator * sign, 0))),
                PlainSeries.Part(series, sign)
            );
    }

    [Theory, ClassData<Seeds>]
    public void A_union_exists_where_two_series_agree(int seed)
    {
        var verdicts = Draw(seed)
            .Chunk(2)
            .Select(pair =>
            {
                var agree = Series
                    .Combine(pair[0], pair[1], (a, b) => a is not null && b is not null && a != b ? a : null)
                    .IsEmpty;
                AssertSame(
                    agree ? Series.Combine(pair[0], pair[1], (a, b) => a ?? b) : null,
                    PlainSeries.Union(pair[0], pair[1])
                );
                return agree;
            });
        Assert.Equal([false, true], verdicts.Distinct().Order());
    }

    [Theory, ClassData<Seeds>]
    public void A_block_unpacks_merged_as_it_is_in_force(int seed)
    {
        foreach (var series in Draw(seed))
        {
            var block = new PackedSeries(PackedSeries.Pack(SourcedSteps.Of(series, new int[series.Count])));
            AssertSame(series.Select(reading => reading), block.Merged);
            AssertSame(series.Select(reading => reading).Clip(new(seed, seed + 5)), block.During(new(seed, seed + 5)));
            AssertSame(series, block.Values);
        }
    }

    private static void AssertSame(Series? expected, Series? actual) =>
        Assert.Equal(expected?.Steps.ToArray(), actual?.Steps.ToArray());

    private static IEnumerable<Series> Draw(int seed)
    {
        var random = new Random(seed);
        for (var round = 0; round < Rounds; round++)
        {
            var series = new SeriesBuilder();
            for (
                var (count, start) = (random.Next(6), random.Next(4));
                count > 0;
                (count, start) = (count - 1, series.End + random.Next(2) * random.Next(6))
            )
                series.Add(new(start, start + random.Next(1, 4)), new(random.Next(-1, 2)));
            yield return series.Build();
        }
    }
}
