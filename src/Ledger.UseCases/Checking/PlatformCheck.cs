using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>A report that is calculated from the platforms' own inputs. All of them take the same parameters.</summary>
public abstract class PlatformCheck(string verb) : Query<CheckRequest>(verb)
{
    /// <summary>Tells whether it is usually asked for a month or a year, and not for one day.</summary>
    public virtual bool SuitsLongPeriods => false;

    public sealed override CheckRequest Read(Arguments given) => new(given.ReportQuery(), given.Get(Common.Rules));

    protected Declaration DeclareCheck(
        string title,
        string summary,
        IReadOnlyList<Column> columns,
        string? details = null
    ) =>
        new()
        {
            Topic = Topic.Platforms,
            Title = title,
            Summary = summary,
            Details = details,
            Right = Right.ReadAll,
            Parameters = [.. Common.Query, Common.Rules],
            Columns = columns,
            Examples = [$"{Verb} {(SuitsLongPeriods ? "2025" : "2025-06-02")}", $"{Verb} 2025-06 --format csv"],
        };
}
