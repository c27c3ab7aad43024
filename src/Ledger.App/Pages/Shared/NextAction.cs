using Ledger.UseCases.Requesting;

namespace Ledger.App.Pages.Shared;

/// <summary>What a user should do next about a period, and where.</summary>
/// <param name="Button">There is none where the user can only wait.</param>
public sealed record NextAction(string Text, string? Button = null, string? Path = null)
{
    /// <summary>For each step of the checklist, this names who takes it, and on which page.</summary>
    private static readonly Dictionary<string, (Right Right, string Button, string Path)> Steps = new()
    {
        ["delivered"] = (Right.Import, "Upload what is missing", "/upload"),
        ["plausible"] = (Right.Settle, "Review the warnings", "/reports/warnings"),
        ["checked against the platforms"] = (Right.Settle, "Look at the checks", "/checks"),
        ["settled"] = (Right.Settle, "Settle the open days", "/runs"),
        ["drafted"] = (Right.Settle, "Draft the statements", "/statements"),
        ["approved"] = (Right.Approve, "Review the drafts", "/statements"),
        ["disputes answered"] = (Right.Settle, "Answer the disputes", "/reports/disputes"),
        ["closed"] = (Right.Close, "Go to the close", "/closing"),
    };

    /// <summary>Gives the page on which a user can see more of a step.</summary>
    public static string PageOf(string step) =>
        step switch
        {
            "delivered" => "/reports/deliveries",
            "settled" => "/reports/days",
            _ => Steps[step].Path,
        };

    /// <param name="checklist">The rows of the period's checklist.</param>
    /// <param name="requests">The requests that wait, of any period.</param>
    public static NextAction Of(
        LedgerPage page,
        IReadOnlyList<Row> checklist,
        IEnumerable<ChangeRequest> requests,
        IReadOnlyList<Row> invoices,
        bool hasUnbilled
    )
    {
        if (
            page.Can(Right.Approve)
            && requests.FirstOrDefault(request => !request.WasMadeBy(page.RequestContext.Actor)) is { } waiting
        )
            return new(
                $"{waiting.User} asks to {RequestTable.Describe(waiting.Change)}, which needs a second user.",
                "Review the request",
                $"/requests/{waiting.Number}"
            );

        // Warnings and disputes hold nothing up, so they come after the first step that does.
        var open = checklist
            .Where(step => step["state"].Text == "open")
            .OrderBy(step => step["step"].Text is "plausible" or "disputes answered")
            .ToList();
        if (open is [var first, ..])
            return Steps[first["step"].Text!] is var (right, button, path) && page.Can(right)
                ? new(first["detail"].Text!, button, path)
                : new(first["detail"].Text!);

        if (hasUnbilled)
            return page.Can(Right.Settle)
                ? new("Final statements are still to be billed.", "Bill the statements", "/invoices")
                : new("An officer must bill the final statements.");

        return invoices.Count(invoice => invoice["state"].Text != "paid") is > 0 and var unpaid
            ? new($"Not yet paid in full: {Phrases.Count(unpaid, "invoice")}.", "See the invoices", "/invoices")
            : new("The period is closed, and nothing is left to do.");
    }
}
