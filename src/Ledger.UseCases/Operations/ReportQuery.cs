namespace Ledger.UseCases.Operations;

/// <summary>What every report is asked: about which days, as known when, and for whom.</summary>
public sealed record ReportQuery(DayRange Period, AsOf? AsOf = null, Party? Party = null)
{
    public bool Concerns(Party party) => Party is null || Party == party;

    public string Title(string report) =>
        $"{report}{(Party is { } party ? $" of {party}" : "")}{(Period == DayRange.All ? "" : $", {Period}")}";
}
