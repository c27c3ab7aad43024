using Ledger.App.Messages;
using Ledger.Store;

namespace Ledger.App.Wording;

/// <summary>Words the messages that only the service has.</summary>
internal static class ServiceWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<RoleDoesNotAllow>(_ => "Your role does not allow this.");
        words.Add<SignInFirst>(_ => "Sign in first.");
        words.Add<OnlyOwnFigures>(it => $"You see only the figures of {it.Party}.");
        words.Add<PastCannotChange>(_ => "The past cannot be changed. Go back to the present first.");
        words.Add<CommaInTypedNumber>(it => $"Write '{it.Text}' with a decimal point, and without commas.");
        words.Add<NothingWasEntered>(_ => "No row has a value. Fill in the fields that are needed.");
        words.Add<NoSuchAction>(_ => "This page has no such action.");
        words.Add<NoSuchReport>(_ => "There is no such report.");
        words.Add<ReportShowsPresent>(it =>
            $"This report cannot be shown as of '{it.AsOf}'. The page shows the present."
        );
        words.Add<NoFileChosen>(_ => "Choose a file first.");
        words.Add<FileNameIsUnfit>(it => $"A file's name must be one line of at most {it.Most} characters.");
        words.Add<ParameterHasNul>((it, reader) => $"{reader.Option(it.Parameter)} has a NUL character.");
        words.Add<UnknownParameter>(it =>
            $"This route has no parameter '{it.Name}'. It takes {(it.Known.Count == 0 ? "none" : Phrases.List(it.Known))}."
        );
        words.Add<RequestKeyIsUnfit>(it => $"An Idempotency-Key is one line of at most {it.Most} characters.");
        words.Add<RequestKeyWasUsed>(_ => "This Idempotency-Key was used for another request.");
        words.Add<RequestKeyWasUsedMeanwhile>(_ =>
            "Another request with this Idempotency-Key was carried out meanwhile. Ask again for its answer."
        );
        words.Add<NoAccountForSubject>(it =>
            $"Your organisation knows you, but this ledger has no account for you. Ask its administrator to add one for the subject {it.Subject}."
        );
        words.Add<ProviderSignInFailed>(_ =>
            "The sign-in through your organisation failed, or took too long. Try again."
        );
    }
}
