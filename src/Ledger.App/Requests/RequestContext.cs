using Ledger.App.Messages;
using Ledger.App.Wording;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Log;
using Ledger.UseCases.Operations;
using Wolverine;

namespace Ledger.App.Requests;

/// <summary>One request, to a page or the API: who asks, what they gave, and the ledger that they act on.</summary>
public sealed class RequestContext(
    IHttpContextAccessor accessor,
    LedgerDatabase ledger,
    ServiceSettings settings,
    IMessageBus bus,
    IReruns reruns
)
{
    public HttpContext Http { get; } = accessor.HttpContext!;

    public ServiceSettings Settings => settings;

    public User User => Caller.User;

    /// <summary>It comes from the sign-in alone, and never from what the request says.</summary>
    public Actor Actor => new(User.Name, Caller.Authentication);

    /// <summary>The log ended here when the request came.</summary>
    public long Position => Caller.Position;

    public HttpArguments Given => field ??= NewArguments();

    /// <summary>A command's middleware adds what must join its transaction.</summary>
    public List<ICommitObserver> Observers { get; } = [];

    /// <summary>A client's key for retries, if the request has one.</summary>
    public KeyedRequest? Retry { get; set; }

    public LedgerSession Session =>
        LedgerSession.On(ledger.Observed([.. Observers]), Actor, Http.RequestAborted) with
        {
            Keys = settings,
            Reruns = reruns,
            OwnParty = User.Party,
            MayReadAll = User.May(Right.ReadAll),
            Words = Reader.Service.Word,
        };

    private Caller Caller => Http.Features.Get<Caller>() ?? throw new ServiceException(401, new SignInFirst());

    /// <exception cref="ServiceException">The user's role lacks the operation's right.</exception>
    public void Authorise(Operation operation)
    {
        if (operation.Declaration.Right is not { } right || !User.May(right))
            throw new ServiceException(403, new RoleDoesNotAllow());
    }

    /// <summary>Hands a command to Wolverine, which runs its middleware and its handler.</summary>
    /// <returns>There is no report where the command was carried out before under the same key.</returns>
    public async Task<Report?> SendAsync(ICommand command) =>
        await bus.InvokeAsync<Report>(command, Http.RequestAborted);

    /// <summary>Records that the request's answer leaves as a file.</summary>
    public Task LogDownloadAsync(long asOf) =>
        ledger.Gate.PassAsync(
            commit =>
                commit.AppendAsync(
                    Actor,
                    [PendingEvent.Of(new FileDownloaded($"{Http.Request.Path}{Http.Request.QueryString}", asOf), null)]
                ),
            Http.RequestAborted
        );

    private HttpArguments NewArguments()
    {
        var given = new HttpArguments(Http, User.Party);
        Http.Response.RegisterForDispose(given);
        return given;
    }
}
