using System.Security.Claims;
using Ledger.App.Access;
using Ledger.App.Requests;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Ledger.App.Pages;

/// <summary>Signs in by a one-time link, a token or the organisation's provider, and out again.</summary>
[AllowAnonymous]
public sealed class SignInPage(Authenticator authenticator, ServiceSettings settings) : PageModel
{
    public bool HasProvider => settings.Oidc is not null;

    public string? Problem { get; private set; }

    public string Next => Url.IsLocalUrl(Request.Query["next"]) ? Request.Query["next"].ToString() : "/";

    public async Task<IActionResult> OnGetAsync(string? code) =>
        code is null
            ? Page()
            : await EnterAsync(
                authenticator.ByLink(code),
                "This link has been used, or is from an earlier start of the service."
            );

    public IActionResult OnGetProvider() =>
        HasProvider ? Challenge(new AuthenticationProperties { RedirectUri = Next }, AccessSetup.Oidc) : NotFound();

    public async Task<IActionResult> OnPostAsync(string? token) =>
        await EnterAsync(
            await authenticator.ByTokenAsync(token ?? "", HttpContext.RequestAborted),
            "No account has this token. It may have been renewed or revoked."
        );

    public async Task<IActionResult> OnPostOutAsync()
    {
        await HttpContext.SignOutAsync(AccessSetup.Cookie);
        return LocalRedirect("/signin");
    }

    private async Task<IActionResult> EnterAsync(ClaimsPrincipal? principal, string otherwise)
    {
        if (principal is null || !await authenticator.AdmitAsync(HttpContext, principal))
        {
            (Problem, Response.StatusCode) = (otherwise, StatusCodes.Status401Unauthorized);
            return Page();
        }
        await HttpContext.SignInAsync(AccessSetup.Cookie, principal);
        return LocalRedirect(HttpContext.Features.Get<Caller>()!.User.May(Right.ReadOwn) ? Next : "/upload");
    }
}
