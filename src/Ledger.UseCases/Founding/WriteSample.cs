using Ledger.Formats.Reports;
using Ledger.Formats.Samples;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Founding;

public sealed record SampleRequest(string Folder, SyntheticMarket Market);

/// <summary>Writes synthetic inputs to a folder.</summary>
public sealed class WriteSample() : UseCase<SampleRequest, Answer>("sample")
{
    private static readonly Parameter<string> Folder = Parameter.TextArgument(
        "folder",
        "DIR",
        "The folder to write to"
    );
    private static readonly Parameter<long> DayCount = Parameter.Whole(
        "days",
        "N",
        "How many days. Default: 1",
        least: 1,
        most: 400
    ) with
    {
        Default = 1,
    };
    private static readonly Parameter<long> Seed = Parameter.Whole(
        "seed",
        "N",
        "The same seed gives the same files. Default: 1",
        least: int.MinValue
    ) with
    {
        Default = 1,
    };
    private static readonly Parameter<LocalDate> Start = new(
        "start",
        "DAY",
        $"The first day. Default: {SyntheticMarket.DefaultStart.Iso()}",
        text => DayRange.ParsePeriod(text).First
    )
    {
        Default = SyntheticMarket.DefaultStart,
    };
    private static readonly Parameter<bool> AfrrOnly = Parameter.Flag(
        "afrr-only",
        "Write only the flows and prices of aFRR"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Starting,
            Title = "Sample",
            Summary = "Write synthetic inputs for 30 areas and 50 borders, about 190 MB a day",
            Parameters = [Folder, DayCount, Seed, Start, AfrrOnly],
            Opening = Opening.None,
            Examples = ["sample inputs/", "sample inputs/ --days 3 --start 2025-10-25 --seed 7"],
        };

    public override SampleRequest Read(Arguments given) =>
        new(
            given.Get(Folder),
            new(given.Get(Start), (int)given.Get(DayCount), (int)given.Get(Seed), given.Get(AfrrOnly))
        );

    public override Task<Answer> RunAsync(SampleRequest request, LedgerSession session)
    {
        if (request.Folder == "" || File.Exists(request.Folder))
            throw new RefusedException(new NotAFolder(request.Folder));
        request.Market.WriteTo(request.Folder, session.Context);
        return Task.FromResult(
            new Answer(default(LogPoint)) { Notices = [new SampleWritten(request.Market.Period, request.Folder)] }
        );
    }
}

public sealed record NotAFolder(string Path) : Message;

public sealed record SampleWritten(DayRange Period, string Folder) : Message;
