using Ledger.App.Api;
using Ledger.App.Messages;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Ledger.App.Pages.Shared;

/// <summary>A page about one period at one position. Both are in its URL, and go with each of its links.</summary>
public abstract class LedgerPage : PageModel
{
    protected const string FlashKey = "done";

    protected static readonly Parameter<long> Offset = Parameter.Whole("offset", "", "Rows to pass over");

    private static readonly Parameter<string> Action = Parameter.RequiredText("act", "", "The button that was pressed");

    public RequestContext RequestContext => field ??= HttpContext.RequestServices.GetRequiredService<RequestContext>();

    public abstract string Title { get; }

    /// <summary>Its moment is always a position, so that all parts of a page agree.</summary>
    public ReportQuery Query { get; protected set; } = new(DayRange.All);

    public LogPoint At { get; private set; }

    /// <summary>As the URL has it, or else the month of the latest inputs.</summary>
    public string Period { get; private set; } = "";

    /// <summary>The moment that the page shows, as the URL has it. There is none for the present.</summary>
    public string? AsOfText => CanShowPast ? AskedAsOf : null;

    /// <summary>A page that cannot show the past shows the present, and says so where its URL has a moment.</summary>
    public virtual bool CanShowPast => true;

    /// <summary>Tells whether the page's body is shown after a refusal too, so that its form can be corrected.</summary>
    public virtual bool KeepsForm => false;

    /// <summary>Tells whether the page is about one thing that has its own days, whatever period the address has.</summary>
    public virtual bool HasOwnPeriod => false;

    public List<string> Notices { get; } = [];

    /// <summary>Gets how many notices are shown at once. After an action all are, since its outcome comes last.</summary>
    public int FirstNotices => HttpMethods.IsPost(Request.Method) || Notices.Count <= 4 ? Notices.Count : 3;

    /// <summary>What the action before this page did.</summary>
    public string? Done => TempData[FlashKey] as string;

    public Problem? Problem { get; private set; }

    public bool IsLoaded { get; private set; }

    /// <summary>The address in the API of the page's figures, if it has one.</summary>
    public string? Download { get; protected set; }

    public HttpArguments Given => RequestContext.Given;

    protected LedgerSession Session => RequestContext.Session;

    private string? AskedAsOf => Request.Query["asOf"].ToString() is { Length: > 0 } text ? text : null;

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

    /// <summary>The explanation of a row of adjustments, as it stood after the row's own run.</summary>
    public string ExplainRerun(Row row) =>
        Explain(row, ("asOf", row["run"]), ("period", row["days"].Text!.Contains(' ') ? Period : row["days"].Text));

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
            next = await ActAsync(Given.Get(Action));
        });
        if (next is not null)
            return LocalRedirect(next);
        await OnGetAsync();
        return Page();
    }

    /// <summary>Gives this page for another month, so many months away from its own.</summary>
    public string MonthLink(int months) =>
        Here(
            ("period", Query.Period.First.PlusMonths(months).Iso()[..7]),
            ("at", null),
            ("day", null),
            ("offset", null)
        );

    protected static string Address(string path, IEnumerable<(string Name, object? Value)> values) =>
        path
        + new QueryBuilder(
            values
                .GroupBy(value => value.Name)
                .Select(same => KeyValuePair.Create(same.Key, $"{same.Last().Value}"))
                .Where(value => value.Value != "")
        );

    /// <summary>Finds what the page is about, before its period and its moment are read.</summary>
    protected virtual void Choose() { }

    protected abstract Task LoadAsync();

    /// <returns>Where to go afterwards, or nothing to show this page.</returns>
    protected virtual Task<string?> ActAsync(string act) => throw new RefusedException(new NoSuchAction());

    /// <summary>Carries out a command, and keeps its outcome for the next page.</summary>
    /// <returns>The address of this page.</returns>
    protected async Task<string?> DoAsync(ICommand command)
    {
        var report = await SendAsync(command);
        TempData[FlashKey] = report.Notices is [.., var outcome] ? Reader.Pages.Word(outcome) : "Recorded.";
        return Here();
    }

    /// <summary>Carries out a command in the present.</summary>
    protected async Task<Report> SendAsync(ICommand command) =>
        AsOfText is null
            ? (await RequestContext.SendAsync(command))!
            : throw new ServiceException(403, new PastCannotChange());

    /// <summary>Asks a question that the user has the right to.</summary>
    protected Task<Report> AskAsync<TRequest>(UseCase<TRequest, Report> useCase, TRequest request)
    {
        RequestContext.Authorise(useCase);
        return useCase.RunAsync(request, Session with { Words = Reader.Pages.Word });
    }

    /// <summary>Gives the address in the API of a question that has read its arguments from this page.</summary>
    protected string DownloadOf(UseCase useCase)
    {
        var route = ApiRoute.Of(useCase);
        var path = route.InPath.Aggregate(route.Template, (template, parameter) =>
            template.Replace($"{{{parameter.ServiceName}}}", Uri.EscapeDataString(Given.Text(parameter.Name) ?? ""))
        );
        var own = useCase.Declaration.Parameters.Intersect(route.InQuery);
        return Address(path, own.Select(parameter => (parameter.ServiceName, (object?)Given.Text(parameter.Name))));
    }

    protected void Tell(IEnumerable<Message> notices) =>
        Notices.AddRange([.. Reader.Pages.Word(notices).Except(Notices)]);

    /// <summary>A report's rows, with its notices added to the page's.</summary>
    protected async Task<Grid> GridAsync(Report report, int? pageRows = null)
    {
        var offset = pageRows is null ? 0 : (int)Given.Get(Offset);
        var rows = await report
            .Rows.Skip(offset)
            .Take(pageRows + 1 ?? int.MaxValue)
            .Select(values => new Row(report.Columns, values))
            .ToListAsync(Session.Cancellation);
        Tell(report.Notices);
        return new(report.Title, report.Columns, rows.Count > pageRows ? rows[..^1] : rows)
        {
            Previous = offset > 0 ? Here(("offset", Math.Max(offset - pageRows!.Value, 0))) : null,
            Next = rows.Count > pageRows ? Here(("offset", offset + pageRows)) : null,
        };
    }

    private async Task BeginAsync()
    {
        Period = Request.Query["period"].ToString().Trim();
        Choose();
        if (!CanShowPast && AskedAsOf is { } moment)
            Tell([new ReportShowsPresent(moment)]);
        Tell(await Filters.ApplyAsync(Filters.All, Given, Session));
        var asked = new ReportQuery(DayRange.All, CanShowPast ? Given.Get(Common.AsOf) : null, Given.Get(Common.Party));
        var snapshot = await Session.SnapshotAsync(asked.AsOf);
        At = snapshot.At;
        if (Period == "")
            Period = (
                await Session.Ledger.Log.LastDayAsync(snapshot.DayInputs, Session.Cancellation)
                ?? MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant())
            ).Iso()[..7];
        Period = PeriodNames.CodeOf(Period);
        Query = asked with { Period = DayRange.ParsePeriod(Period), AsOf = new AsOf.Position(snapshot.Position) };

        // An operation that reads its arguments from this page gets the same period and moment.
        Given.Fix(Common.Period, Period);
        Given.Fix(Common.AsOf, $"{At.Position}");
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
            Problem ??= Problem.Of(refusal);
            Response.StatusCode = Problem.Status;
            return false;
        }
    }
}
