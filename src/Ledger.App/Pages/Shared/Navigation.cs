namespace Ledger.App.Pages.Shared;

/// <summary>The pages in the side bar, and the right that each takes.</summary>
public static class Navigation
{
    public static IReadOnlyList<(string Group, string Name, string Path, Right Right)> Items { get; } =
    [
        ("Settlement", "The month", "/", Right.ReadOwn),
        ("Settlement", "Map", "/map", Right.ReadAll),
        ("Settlement", "Positions", "/positions", Right.ReadOwn),
        ("Settlement", "Congestion income", "/congestion", Right.ReadOwn),
        ("Settlement", "Prices and flows", "/market", Right.ReadAll),
        ("Settlement", "Adjustments", "/adjustments", Right.ReadOwn),
        ("Settlement", "Statements", "/statements", Right.ReadOwn),
        ("Settlement", "Invoices", "/invoices", Right.ReadOwn),
        ("Audit", "What was owed", "/history", Right.ReadOwn),
        ("Audit", "Audit trail", "/log", Right.ReadAll),
        ("Audit", "Compare", "/compare", Right.ReadOwn),
        ("Audit", "Platforms", "/checks", Right.ReadAll),
        ("Audit", "Reports", "/reports", Right.ReadOwn),
        ("Audit", "Reconcile", "/reconcile", Right.ReadOwn),
        ("Audit", "Evidence", "/evidence", Right.ReadAll),
        ("Work", "Upload", "/upload", Right.Import),
        ("Work", "Enter by hand", "/enter", Right.Settle),
        ("Work", "Runs", "/runs", Right.Settle),
        ("Work", "Closing", "/closing", Right.ReadAll),
        ("Work", "Users", "/users", Right.Administer),
    ];
}
