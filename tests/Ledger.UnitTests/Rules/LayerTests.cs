namespace Ledger.UnitTests.Rules;

public sealed class LayerTests
{
    private const string Header =
        "product,from,to,start,end,mw,mw_received\nrr,FR,ES,2025-06-02T10:00Z,2025-06-02T10:15Z,";

    [Theory, ClassData<Seeds>]
    public void The_last_layer_with_a_value_is_in_force_each_second(int seed)
    {
        var random = new Random(seed);
        var model = new long?[200];
        List<Series> layers = [];
        for (var layer = 0; layer < 20; layer++)
        {
            var builder = new SeriesBuilder();
            for (var start = random.Next(150); start < 180; start = builder.End + random.Next(60))
            {
                var (interval, value) = (
                    new DayInterval(start, start + random.Next(1, 20)),
                    seed % 2 == 0 && random.Next(4) == 0 ? (long?)null : random.Next(3)
                );
                builder.Add(interval, value is { } micros ? new(micros) : Reading.Void);
                Array.Fill(model, value, start, interval.Seconds);
            }
            layers.Add(builder.Build());
        }

        var inForce = Layers.InForce(layers);

        Assert.Equal(
            model,
            Enumerable
                .Range(0, 200)
                .Select(second =>
                    inForce
                        .Within(new(second, second + 1))
                        .Select(step => (long?)step.Reading.Numerator)
                        .SingleOrDefault()
                )
        );
        Assert.Equal(
            model.Where((value, second) => value is not null && (second == 0 || model[second - 1] != value)).Count(),
            inForce.Count
        );
    }

    [Theory]
    [InlineData("200,", "200 MW (196 received)")]
    [InlineData("300,", "300 MW")]
    [InlineData("200,void", "200 MW")]
    [InlineData(",", "200 MW (196 received)")]
    public void Losses_belong_to_the_flow_that_they_came_with(string correction, string expected) =>
        Assert.EndsWith(
            $"Z {expected}",
            Assert.Single(MemoryLedger.Of(Header + "200,196").Import(Header + correction).Steps())
        );

    [Fact]
    public void Energy_keeps_its_exact_rate_when_a_part_is_overridden()
    {
        var ledger = MemoryLedger
            .Of("product,from,to,start,end,mwh\nrr,FR,ES,2025-06-02T10:00Z,2025-06-02T10:45Z,10")
            .Import(Header + "0,");
        var inputs = ledger.Inputs(new(2025, 6, 2));

        Assert.Equal(new Fraction(20, 3), inputs[inputs.Keys(_ => true).First()].Integral(inputs.Day.Whole));
    }
}
