using Ledger.App.Messages;
using Ledger.UseCases.Operations;

namespace Ledger.App.Wording;

/// <summary>Words the messages that only the command line has.</summary>
internal static class CommandLineWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<UnknownWord>(
            (it, reader) => $"'{it.Word}' is not a verb or option here. See {Help(reader, it.Verb)}."
        );
        words.Add<UnknownVerb>(
            (it, reader) =>
                $"The verb '{it.Verb}' is unknown. "
                + (it.Nearest.Count == 0 ? "" : $"Did you mean {Phrases.List(it.Nearest.Select(Quoted), "or")}? ")
                + $"See {Help(reader, null)}."
        );
        words.Add<OptionHasNoValue>(it =>
            $"{it.Option} has no value, because {it.Next} is an option. To give such a text as the value, write {it.Option}={it.Next}."
        );
        words.Add<UsageIsWrong>((it, reader) => $"{string.Join(' ', it.Diagnoses)} See {Help(reader, it.Verb)}.");
        words.Add<VerbIsIncomplete>((it, reader) => $"`{it.Verb}` needs one of {Phrases.List(it.Choices, "or")}.");
        words.Add<OptionNeedsAnother>(
            (it, reader) => $"{Name(reader, it.Given)} can be used only with {Name(reader, it.Needed)}."
        );
        words.Add<OptionsExcludeEachOther>(
            (it, reader) => $"{Name(reader, it.Given)} cannot be used with {Name(reader, it.Other)}."
        );
        words.Add<TwoLedgersNamed>(_ =>
            "Name either a folder (--ledger, LEDGER_DIR) or a database (--db, LEDGER_DB), not both."
        );
        words.Add<WorkbookNeedsFile>(_ => "A workbook cannot be shown here. Name a file with --out.");
        words.Add<ZipNeedsFile>(_ => "Name the zip to write, with --out.");
        words.Add<DocumentIsNoTable>(_ =>
            "This is a document, and cannot be written in that format. Name a file that ends in .xml."
        );
        words.Add<OnlyStatementHasXml>(_ => "Only `statement`, `invoice` and a payment order can be written as XML.");
        words.Add<ReportHasNoPdf>(_ =>
            "Only `statement`, `statements` and `invoice` can be written as PDF. To print a report, use --format html."
        );
        words.Add<PdfsComeAsZip>(_ =>
            "These are several PDFs, which come in one zip. Give --out a name that ends in .zip."
        );
        words.Add<PdfNeedsFile>(_ => "A PDF cannot be shown here. Name a file with --out.");
        words.Add<FormatIsNotWritten>(it =>
            $"The ledger does not write .{it.Ending} files. Its formats are {Phrases.List(it.Formats)}. Give --out the ending of one of them, or .txt for a table."
            + (it.Ending == "pdf" ? " For a PDF, print the HTML from a browser." : "")
        );
        words.Add<KeyNeedsFile>(_ => "--key needs a file.");
        words.Add<LedgerNeedsFolder>(it => $"--ledger needs a folder, and '{it.Path}' is not one.");
        words.Add<OutputCannotBeWritten>(it =>
            $"--out needs a file in a folder that exists, and '{it.Path}' is not one."
        );
        words.Add<UserIsNoFilter>(_ => "--user says who is asking. To see only one user's events, use --by.");
        words.Add<FileWritten>(it => $"Wrote {it.Path}.");
        words.Add<NotAnAddress>(it => $"'{it.Url}' is not an address such as {it.Example}.");
        words.Add<OidcIsIncomplete>(_ =>
            "OpenID Connect needs --oidc-authority with an https address, and --oidc-client."
        );
        words.Add<DemoNeedsNewLedger>(it =>
            $"The demo records synthetic data for good, and this ledger has inputs of its own, such as {it.RealFile}. Name a new ledger, or none."
        );
        words.Add<NoSignInLink>(_ =>
            "Other machines can reach this node, so it prints no sign-in link. Put TLS in front, and add users with `tso-ledger user add`."
        );
        words.Add<SchemaChecked>(it =>
            it.Matches
                ? $"The schema matches, after {Phrases.Count(it.Migrations, "migration")}."
                : "The schema does not match."
        );
    }

    private static string Quoted(string verb) => $"`{verb}`";

    private static string Help(Reader reader, string? verb) => reader.Command($"{verb} --help".TrimStart());

    private static string Name(Reader reader, Parameter parameter) =>
        parameter.IsArgument ? parameter.Placeholder : reader.Option(parameter.Name);
}
