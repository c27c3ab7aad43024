using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store.Connections;
using Ledger.Store.Log;
using Ledger.Store.Schema;
using Ledger.UseCases.Operations;

namespace Ledger.App.Wording;

/// <summary>Words the refusals of parameters, files and connections.</summary>
internal static class GeneralWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<TooManyRowsForWorkbook>(
            (it, reader) =>
                $"A workbook takes at most {it.Most:N0} rows. Choose a shorter period or one party, or use {reader.Option("format", "csv")}."
        );
        words.Add<UnknownLocale>(it => $"'{it.Locale}' is not a European locale such as de-DE, fr or en-GB.");
        words.Add<NotAChoice>(
            (it, reader) =>
                $"{reader.Option(it.Parameter)} must be {Phrases.List(it.Choices, "or")}, and not '{it.Given}'."
        );
        words.Add<NotAWholeNumber>(
            (it, reader) =>
                it.Most < int.MaxValue
                    ? $"{reader.Option(it.Parameter)} must be a whole number from {it.Least:N0} to {it.Most:N0}, and not '{it.Given}'."
                    : $"'{it.Given}' is not a whole number that can be used for '{reader.NameOf(it.Parameter)}'."
        );
        words.Add<NotADecimalNumber>(
            (it, reader) =>
                $"{reader.Option(it.Parameter)} must be a number with a decimal point, and not '{it.Given}'."
        );
        words.Add<MissingParameter>((it, reader) => $"This needs {reader.Option(it.Parameter)}.");
        words.Add<RepeatedParameter>((it, reader) => $"{reader.Option(it.Parameter)} is given more than once.");
        words.Add<ReasonTooLong>(it => $"A reason or comment may have at most {it.Most:N0} characters, and no NUL.");
        words.Add<EmptyReason>(_ => "This needs a reason, and the one given is empty.");
        words.Add<EmptyParty>(
            (_, reader) => $"{reader.Option("party")} needs a party's code, and the one given is empty."
        );
        words.Add<UnknownFilterName>(it =>
            $"The {it.Subject} '{it.Name}' is unknown{(it.Subject is "party" or "area" ? " to the register" : "")}."
            + (it.Known.Count == 0 ? "" : $" The {it.Subject}s are {Phrases.List(it.Known)}.")
            + (it.Nearest.Count == 0 ? "" : $" Did you mean {Phrases.List(it.Nearest, "or")}?")
        );
        words.Add<NoSuchEvent>(it => $"There is no event {it.Asked}: the log ends at {it.Last}.");
        words.Add<NoSuchDatabaseRole>(it => $"The database has no role '{it.Role}'. Create it first.");
        words.Add<UnreadableConnection>(_ =>
            "The connection is neither of the form 'Host=…;Database=…;Username=…' nor 'postgresql://user@host/database'."
        );
        words.Add<FileIsMissing>(it => $"{it.Path}: there is no such file.");
        words.Add<SmallFileTooLarge>(it => $"{it.Name} is too large for a key, checkpoint or proof.");
        words.Add<UnreadableSmallFile>(it => $"{it.Name} cannot be read: {it.Diagnosis.TrimEnd('.')}.");
        words.Add<NotAPrivateKey>(it => $"{it.Path} is not a private Ed25519 key in PEM.");
        words.Add<NotAKey>(it => $"{it.Path} is neither an Ed25519 key in PEM nor a C2SP verifier key.");
    }
}
