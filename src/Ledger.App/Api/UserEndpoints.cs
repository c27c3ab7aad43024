using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.ManagingUsers;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>The accounts.</summary>
public static class UserEndpoints
{
    [WolverineGet("/api/users")]
    [Api(Right.Administer, "The accounts in force", Users)]
    public static Task<IResult> GetUsers(RequestContext request) =>
        request.AnswerAsync(ManageUsersHandler.ListAsync(request.Ledger, request.Context));

    [WolverinePost("/api/users")]
    [Api(
        Right.Administer,
        "Make an account. Its token is shown once",
        Grant,
        Takes = "account! role! party subject",
        IsSingle = true
    )]
    public static Task<IResult> AddUser(RequestContext request) =>
        request.AnswerAsync(
            ManageUsersHandler.AddAsync(
                new(request.Required("account"), request.Required("role"), request.Party, request.Text("subject")),
                request.Ledger,
                request.Actor,
                request.Context
            )
        );

    [WolverinePost("/api/users/renew")]
    [Api(Right.Administer, "Replace an account's token", Grant, Takes = "account!", IsSingle = true)]
    public static Task<IResult> RenewToken(RequestContext request) =>
        request.AnswerAsync(
            ManageUsersHandler.RenewAsync(request.Required("account"), request.Ledger, request.Actor, request.Context)
        );

    [WolverinePost("/api/users/revoke")]
    [Api(Right.Administer, "End an account", Users, Takes = "account! reason")]
    public static Task<IResult> RevokeUser(RequestContext request) =>
        request.AnswerAsync(
            ManageUsersHandler.RevokeAsync(
                request.Required("account"),
                request.Text("reason"),
                request.Ledger,
                request.Actor,
                request.Context
            )
        );
}
