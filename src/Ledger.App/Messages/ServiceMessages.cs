namespace Ledger.App.Messages;

// The refusals and notices that only the service has.

public sealed record RoleDoesNotAllow : Message;

public sealed record SignInFirst : Message;

public sealed record OnlyOwnFigures(Party Party) : Message;

public sealed record PastCannotChange : Message;

public sealed record NoSuchAction : Message;

public sealed record NoSuchReport : Message;

public sealed record ReportShowsPresent(string AsOf) : Message;

public sealed record NoFileChosen : Message;

public sealed record FileNameIsUnfit(int Most) : Message;

public sealed record ParameterHasNul(string Parameter) : Message;

public sealed record UnknownParameter(string Name, IReadOnlyList<string> Known) : Message;

public sealed record RequestKeyIsUnfit(int Most) : Message;

public sealed record RequestKeyWasUsed : Message;

public sealed record NoAccountForSubject(string Subject) : Message;

public sealed record ProviderSignInFailed : Message;

public sealed record CommaInTypedNumber(string Text) : Message;

public sealed record NothingWasEntered : Message;
