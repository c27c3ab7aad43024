using Ledger.UseCases.Closing;
using Ledger.UseCases.Requesting;

namespace Ledger.App.Wording;

/// <summary>Words what is said about closing a period, and about the requests that follow.</summary>
internal static class ClosingWording
{
    public static void AddTo(Wordings words)
    {
        AddClosing(words);
        AddRequests(words);
        AddDecisions(words);
    }

    private static void AddClosing(Wordings words)
    {
        words.Add<PeriodHasNotEnded>(it => $"Nothing was closed: {it.Period} has not ended yet.");
        words.Add<NothingToClose>(it => $"Nothing was closed: nothing is on record for {it.Period}.");
        words.Add<StatementsAreNotFinal>(it => $"Nothing was closed: the statements of {it.Period} are not all final.");
        words.Add<ClosedAlready>(it => $"{it.Period} is closed already.");
        words.Add<DisputesStayOpen>(it =>
            $"{Numbered("Dispute", it.Numbers)} still open. A correction for that will need a second user."
        );
        words.Add<PeriodIsNowClosed>(it =>
            $"Closed {it.Period}. From now on, each change of its days waits for a second user."
        );
    }

    private static void AddRequests(Wordings words)
    {
        words.Add<ChangeWouldWait>(it =>
            $"It {Reach(it.Effect)}, so it would become a request, which waits for a second user."
        );
        words.Add<ChangeWaits>(
            (it, reader) =>
                $"Nothing has changed yet: this {Reach(it.Effect)}, and {(it.IsRepeat ? "is already waiting, with its first reason," : "is kept")} as request {it.Number}. Another user carries it out with {reader.Command($"request approve {it.Number}")}."
        );
        words.Add<RequestsAreWaiting>(
            (it, reader) =>
                $"{Numbered("Request", it.Numbers)} waiting to change closed days. An approver must look at {reader.Command($"request show {it.Numbers[0]}")}, and approve or reject it."
        );
        words.Add<NoSuchRequest>(
            (it, reader) => $"There is no request {it.Number}. {reader.Command("requests")} lists them."
        );
        words.Add<RequestStands>(
            (it, reader) =>
                $"{it.Request.User} asked to {RequestTable.Describe(it.Request.Change)}{(it.Request.Change.Reason is { } reason ? $", for the reason '{reason}'" : ", without a reason")}. It {Reach(it.Effect)}. {Standing(it, reader)}"
        );
    }

    private static void AddDecisions(Wordings words)
    {
        words.Add<RequestIsDecided>(it => $"Request {it.Number} was {it.Status} by {it.By}, and that never changes.");
        words.Add<DeciderIsRequester>(it =>
            $"{Lists.Nothing(it.Act)}: {it.User} made request {it.Number}, so another user must decide it."
        );
        words.Add<EffectHasChanged>(
            (it, reader) =>
                $"Nothing was approved: the effect of request {it.Number} is no longer the one that was shown. To accept the new one, approve it with {reader.Option("seen", $"{it.Position}")}."
        );
        words.Add<ReachDiffers>(it => $"As it was shown, it {Reach(it.Shown)}. Now it {Reach(it.Now)}");
        words.Add<PartyEffectDiffers>(it =>
            it.Shown == it.Now
                ? $"{it.Party}: still {it.Now} EUR, but in other components"
                : $"{it.Party}: {it.Now} EUR, in place of {it.Shown} EUR"
        );
        words.Add<RequestCarriedOut>(
            (it, reader) =>
                it.Change is null
                    ? $"Approved request {it.Number}. What it asks for is in force already."
                    : $"Approved request {it.Number}, and recorded it as {(it.IsWithdrawal ? "withdrawal" : "import")} {it.Change}."
                        + (
                            it.Months.Count > 0
                                ? $" Once its days are settled again, draft the adjustments with {Phrases.List(it.Months.Take(3).Select(month => reader.Command($"issue {month:yyyy-MM}")))}{(it.Months.Count > 3 ? ", and so on" : "")}."
                                : ""
                        )
        );
        words.Add<RequestedValuesDiffer>(_ =>
            "Since then, values that it would replace have changed, or its files are now read otherwise. It would now do this:"
        );
        words.Add<RequestNoLongerFits>(it =>
            $"The files of request {it.Number} can no longer be imported, since a layout or other reference data has changed. Reject the request."
        );
        words.Add<WaitingAmountsAreAsMade>(
            (_, reader) =>
                $"A waiting request is listed with the effect that it had when it was made. {reader.Command("request show")} calculates it afresh."
        );
        words.Add<RequestTurnedDown>(it => $"Rejected request {it.Number}. Nothing of it counts.");
    }

    private static string Standing(RequestStands it, Reader reader) =>
        it switch
        {
            { Request.Decision: { } decision } =>
                $"{decision.Header.Actor.User} {it.Request.Status} it in event {decision.Position}{(decision.Event is RequestRejected rejected ? $": {rejected.Reason}" : ".")}",
            { Seen: { } seen } =>
                $"Its effect has changed since it was made. Another user approves this one with {reader.Option("seen", $"{seen}")}.",
            _ => "It waits for another user.",
        };

    private static string Reach(ClosedEffect effect) =>
        Phrases.List(
            effect
                .Accounts.Select(account => $"changes the IBAN of {account.Party} to {account.Iban}")
                .Concat(effect.Days.Count == 0 ? [] : [$"touches closed days ({Phrases.List(effect.Days)})"])
                .DefaultIfEmpty("touches no closed day")
        );

    private static string Numbered(string noun, IReadOnlyList<long> numbers) =>
        numbers is [var only] ? $"{noun} {only} is" : $"{noun}s {Lists.FirstFew(numbers, 10)} are";
}
