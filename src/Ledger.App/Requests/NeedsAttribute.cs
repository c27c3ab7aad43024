using Microsoft.AspNetCore.Authorization;

namespace Ledger.App.Requests;

/// <summary>The right that a page or route asks for. One without it is refused to everyone.</summary>
public sealed class NeedsAttribute(Right right) : AuthorizeAttribute(right.ToString())
{
    public Right Right => right;
}
