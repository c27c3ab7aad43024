using System.Net;
using Ledger.App.Requests;

namespace Ledger.App.Pages.Shared;

/// <summary>A problem for a browser, where no page could be made around it.</summary>
internal static class ProblemPage
{
    public static Task WriteAsync(HttpContext http, Problem problem)
    {
        var (title, detail) = (WebUtility.HtmlEncode(problem.Title), WebUtility.HtmlEncode(problem.Detail));
        http.Response.ContentType = "text/html; charset=utf-8";
        return http.Response.WriteAsync(
            $"""
            <!doctype html>
            <html lang="en">
            <head><meta charset="utf-8"><title>{title} · tso-ledger</title><link rel="stylesheet" href="{LedgerPage.Asset(
                "site.css"
            )}"><link rel="icon" href="{LedgerPage.Asset("icon.svg")}"></head>
            <body class="alone"><main class="card">
            <h1>{title}</h1><p>{detail}</p>
            <ul>{string.Concat(problem.Errors.Select(error => $"<li>{WebUtility.HtmlEncode(error)}</li>"))}</ul>
            <p><a href="/">Calendar</a> · <a href="/signin">Sign in as someone else</a></p>
            </main></body>
            </html>
            """
        );
    }
}
