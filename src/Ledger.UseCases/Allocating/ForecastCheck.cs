using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Gives the forecast value of capacity (Allocation, Art. 7 and 13(3)).</summary>
public sealed class ForecastCheck() : PlatformCheck("forecast")
{
    private static readonly Columns<ForecastQuarter> Columns = new()
    {
        { "application", row => row.ApplicationName },
        { "from", row => row.Route.From.Code },
        { "to", row => row.Route.To.Code },
        { "start", row => row.Time.Start },
        { "end", row => row.Time.End },
        { "forecast_value", row => row.Expected.ToDecimal() },
        { "actual_value", row => row.Actual?.ToDecimal() },
        { "reference", row => row.Reference },
    };

    protected override Declaration Declare() =>
        DeclareCheck("Forecast value", "The forecast value of capacity for energy, and its actual value", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<ForecastQuarter>(
            "Forecast value of capacity",
            async context =>
                new(
                    ForecastQuarter.AllOf(
                        check,
                        context,
                        await DayAllocation.ReferenceDaysAsync(check.Snapshot, context)
                    )
                ),
            Columns
        );
    }
}
