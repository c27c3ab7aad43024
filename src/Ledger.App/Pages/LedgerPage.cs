using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Domain.Inputs;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Ledger.App.Pages;

/// <summary>A page about one period at one position. Both are in its URL, and go with each of its links.</summary>
public abstract class LedgerPage : PageModel
{
    protected const string FlashKey = "done";

    public RequestContext RequestContext => field ??= HttpContext.RequestServices.GetRequiredService<RequestContext>();

    public abstract string Title { get; }

    /// <summary>Its moment is always a position, so that all parts of a page agree.</summary>
    public ReportQuery Query { get; protected set; } = new(DayRange.All);

    public LogPoint At { get; private set; }

    /// <summary>As the URL has it, or else the month of the latest inputs.</summary>
    public string Period { get; private set; } = "";

    public string? AsOfText => Request.Query["asOf"].ToString() is { Length: > 0 } text ? text : null;

    public List<string> Notices { get; } = [];

    /// <summary>What the action before this page did.</summary>
    public string? Done => TempData[FlashKey] as string;

    public Problem? Problem { get; private set; }

    public bool IsLoaded { get; private set; }

    /// <summary>The address in the API of the page's figures, if it has one.</summary>
    public string? Download { get; protected set; }

    protected LedgerDatabase Ledger => RequestContext.Ledger;

    protected OperationContext Context => RequestContext.Context;

    public static string Asset(string name) => $"/assets/{name}?v={typeof(LedgerPage).Module.ModuleVersionId:N}";

    /// <summary>The past can only be read.</summary>
    public bool Can(Right right) => AsOfText is null && RequestContext.User.May(right);

    /// <summary>With this page's period and moment, unless <paramref name="values"/> has others.</summary>
    public string Link(string path, params (string Name, object? Value)[] values) =>
        Address(path, [("period", Period), ("asOf", AsOfText), .. values]);

    /// <summary>This page with some values changed.</summary>
    public string Here(params (string Name, object? Value)[] values) =>
        Address(Request.Path, [.. Request.Query.Select(value => (value.Key, (object?)value.Value)), .. values]);

    /// <summary>An address in the API, at this page's position.</summary>
    public string Api(string route, params (string Name, object? Value)[] values) =>
        Address($"/api/{route}", [("asOf", At.Position), .. values]);

    /// <summary>The explanation of a row's amount.</summary>
    public string Explain(Row row, params (string Name, object? Value)[] values) =>
        Link(
            "/explain",
            [("party", row["party"]), ("product", row["product"]), ("component", row["component"]), .. values]
        );

    public async Task OnGetAsync() =>
        IsLoaded = await TryAsync(async () =>
        {
            await BeginAsync();
            await LoadAsync();
        });

    public async Task<IActionResult> OnPostAsync()
    {
        await Request.ReadFormAsync(HttpContext.RequestAborted);
        string? next = null;
        await TryAsync(async () =>
        {
            await BeginAsync();
            next = await ActAsync(RequestContext.Required("act"));
        });
        if (next is not null)
            return LocalRedirect(next);
        await OnGetAsync();
        return Page();
    }

    protected static string Address(string path, IEnumerable<(string Name, object? Value)> values) =>
        path
        + new QueryBuilder(
            values
                .GroupBy(value => value.Name)
                .Select(same => KeyValuePair.Create(same.Key, $"{same.Last().Value}"))
                .Where(value => value.Value != "")
        );

    protected abstract Task LoadAsync();

    /// <returns>Where to go afterwards, or nothing to show this page.</returns>
    protected virtual Task<string?> ActAsync(string act) => throw new RefusedException("This page has no such action.");

    /// <summary>Carries out an action that takes a right, and keeps what it says for the next page.</summary>
    protected async Task<string?> DoAsync(Right right, Func<Task<Report>> action, Func<Report, string>? next = null)
    {
        Require(right);
        var report = await action();
        TempData[FlashKey] = report.Notices is [.., var outcome] ? Problems.Worded(outcome) : "Recorded.";
        return next?.Invoke(report) ?? Here();
    }

    protected void Require(Right right)
    {
        if (!Can(right))
            throw new ServiceException(
                403,
                AsOfText is null
                    ? "Your role does not allow this."
                    : "The past cannot be changed. Go back to the present first."
            );
    }

    /// <summary>A report's rows, with its notices added to the page's.</summary>
    protected async Task<Grid> GridAsync(Report report, int? pageRows = null)
    {
        var offset = pageRows is null ? 0 : (int)RequestContext.Whole("offset", 0);
        var rows = await report
            .Rows.Skip(offset)
            .Take(pageRows + 1 ?? int.MaxValue)
            .Select(values => new Row(report.Columns, values))
            .ToListAsync(Context.Cancellation);
        Notices.AddRange([.. report.Notices.Select(Problems.Worded).Except(Notices)]);
        return new(report.Title, report.Columns, rows.Count > pageRows ? rows[..^1] : rows)
        {
            Previous = offset > 0 ? Here(("offset", Math.Max(offset - pageRows!.Value, 0))) : null,
            Next = rows.Count > pageRows ? Here(("offset", offset + pageRows)) : null,
        };
    }

    private async Task BeginAsync()
    {
        Period = Request.Query["period"].ToString().Trim();
        var asked = RequestContext.Query;
        var snapshot = await Ledger.AsOfAsync(asked.AsOf, Context.Cancellation);
        if (Period == "")
            Period = (
                await Ledger.Log.LastDayAsync(snapshot.DayInputs, Context.Cancellation)
                ?? MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant())
            ).Iso()[..7];
        (At, Query) = (
            snapshot.At,
            asked with
            {
                Period = DayRange.ParsePeriod(Period),
                AsOf = new AsOf.Position(snapshot.Position),
            }
        );
    }

    private async Task<bool> TryAsync(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception refusal) when (refusal is LedgerException or DamageException or EnvironmentException)
        {
            Problem ??= Problems.Of(refusal);
            Response.StatusCode = Problem.Status;
            return false;
        }
    }
}
