namespace Ledger.UseCases.Operations;

/// <summary>
/// One thing that a user can ask for. It is declared once, and its verb, help, route, OpenAPI description, plain page and
/// entry in the manual all follow from that.
/// </summary>
/// <param name="verb">Two words name a verb within a group, such as <c>user add</c>.</param>
public abstract class Operation(string verb)
{
    public string Verb => verb;

    /// <summary>The declaration is made at its first use, so that a command does not pay for the declarations of all others.</summary>
    public Declaration Declaration => field ??= Declare();

    /// <summary>Tells this operation apart from the others of its verb, as in <c>congestion-by-party</c>.</summary>
    public string Name =>
        verb.Replace(' ', '-')
        + (
            Declaration.ChosenBy is { } choice ? $"-{choice.Name}"
            : Declaration.ChosenByFormat is { } format ? $"-{format}".ToLowerInvariant()
            : ""
        );

    protected abstract Declaration Declare();
}
