namespace Ledger.UseCases.Operations;

/// <summary>What every report is asked: about which days, as known when, and for whom.</summary>
public sealed record ReportQuery(DayRange Period, AsOf? AsOf = null, Party? Party = null)
{
    /// <summary>The first release recorded parties with invisible characters. Their visible name finds them too.</summary>
    public bool Concerns(Party party) =>
        Party is not { } asked || asked == party || asked.Code == VisibleText.Of(party.Code).Trim();

    public string Title(string report) =>
        $"{report}{(Party is { } party ? $" of {party}" : "")}{(Period == DayRange.All ? "" : $", {Period}")}";
}
