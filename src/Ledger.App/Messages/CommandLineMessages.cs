using Ledger.UseCases.Operations;

namespace Ledger.App.Messages;

// The refusals and notices that only the command line has.

public sealed record UnknownWord(string Word, string? Verb) : Message;

public sealed record UnknownVerb(string Verb, IReadOnlyList<string> Nearest) : Message;

public sealed record OptionHasNoValue(string Option, string Next) : Message;

public sealed record UsageIsWrong(IReadOnlyList<string> Diagnoses, string? Verb) : Message;

public sealed record VerbIsIncomplete(string Verb, IReadOnlyList<string> Choices) : Message;

public sealed record OptionNeedsAnother(Parameter Given, Parameter Needed) : Message;

public sealed record OptionsExcludeEachOther(Parameter Given, Parameter Other) : Message;

public sealed record TwoLedgersNamed : Message;

public sealed record WorkbookNeedsFile : Message;

public sealed record ZipNeedsFile : Message;

public sealed record OnlyStatementHasXml : Message;

public sealed record ReportHasNoPdf : Message;

public sealed record PdfsComeAsZip : Message;

public sealed record PdfNeedsFile : Message;

public sealed record KeyNeedsFile : Message;

public sealed record LedgerNeedsFolder(string Path) : Message;

public sealed record OutputCannotBeWritten(string Path) : Message;

public sealed record UserIsNoFilter : Message;

public sealed record FileWritten(string Path) : Message;

public sealed record NotAnAddress(string Url, string Example) : Message;

public sealed record OidcIsIncomplete : Message;

public sealed record DemoNeedsNewLedger(string RealFile) : Message;

public sealed record NoSignInLink : Message;

public sealed record SchemaChecked(bool Matches, int Migrations) : Message;

/// <summary>The ending of the file to write names a format that the ledger does not write.</summary>
public sealed record FormatIsNotWritten(string Ending, IReadOnlyList<string> Formats) : Message;

public sealed record DocumentIsNoTable : Message;
