using Ledger.Store.Access;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>The accounts.</summary>
public static class UserEndpoints
{
    [WolverineGet("/api/users")]
    [Api(Right.Administer, "The accounts in force", Users)]
    public static Task<IResult> GetUsers(Visit visit) =>
        visit.AnswerAsync(ManageUsersHandler.ListAsync(visit.Ledger, visit.Work));

    [WolverinePost("/api/users")]
    [Api(
        Right.Administer,
        "Make an account. Its token is shown once",
        Grant,
        Takes = "account! role! party subject",
        IsSingle = true
    )]
    public static Task<IResult> AddUser(Visit visit) =>
        visit.AnswerAsync(
            ManageUsersHandler.AddAsync(
                new(visit.Required("account"), visit.Required("role"), visit.Party, visit.Text("subject")),
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );

    [WolverinePost("/api/users/renew")]
    [Api(Right.Administer, "Replace an account's token", Grant, Takes = "account!", IsSingle = true)]
    public static Task<IResult> RenewToken(Visit visit) =>
        visit.AnswerAsync(
            ManageUsersHandler.RenewAsync(visit.Required("account"), visit.Ledger, visit.Actor, visit.Work)
        );

    [WolverinePost("/api/users/revoke")]
    [Api(Right.Administer, "End an account", Users, Takes = "account! reason")]
    public static Task<IResult> RevokeUser(Visit visit) =>
        visit.AnswerAsync(
            ManageUsersHandler.RevokeAsync(
                visit.Required("account"),
                visit.Text("reason"),
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );
}
