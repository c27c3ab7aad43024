using Ledger.UseCases;
using Ledger.UseCases.Operations;

namespace Ledger.App.Wording;

/// <summary>Who reads a message. A person at the command line knows options and verbs, and a user of the service knows fields and actions.</summary>
public abstract class Reader
{
    public static Reader CommandLine { get; } = new CommandLineReader();

    public static Reader Service { get; } = new ServiceReader();

    /// <summary>Gets the reader of a page, who knows actions by their titles and never types a command.</summary>
    public static Reader Pages { get; } = new PageReader();

    /// <summary>Names an option, such as <c>decimal</c>, with one of its values if that is given.</summary>
    public abstract string Option(string name, string? value = null);

    /// <summary>Spells the bare name of a parameter, which may be an argument as well as an option.</summary>
    public abstract string NameOf(string parameter);

    /// <summary>Names a command, such as <c>settle 2025-06</c>.</summary>
    public abstract string Command(string command);

    public virtual string Word(Message message) => Wordings.Word(message, this);

    public List<string> Word(IEnumerable<Message> messages) => [.. messages.Select(Word)];

    private sealed class CommandLineReader : Reader
    {
        public override string Option(string name, string? value = null) => $"--{name} {value}".TrimEnd();

        public override string NameOf(string parameter) => parameter;

        public override string Command(string command) => $"`{ProgramName.Text} {command}`";
    }

    private sealed class PageReader : ServiceReader
    {
        public override string Word(Message message) => Glossary.Ranges(base.Word(message));

        public override string Command(string command) =>
            Catalogue
                .Served.Where(useCase => $"{command} ".StartsWith($"{useCase.Verb} ", StringComparison.Ordinal))
                .MaxBy(useCase => useCase.Verb.Length)
                is { } named
                ? $"‘{named.Declaration.Title}’"
                : base.Command(command);
    }

    private class ServiceReader : Reader
    {
        public override string Option(string name, string? value = null) =>
            $"‘{$"{Parameter.ServiceNameOf(name)} {value}".TrimEnd()}’";

        public override string NameOf(string parameter) => Parameter.ServiceNameOf(parameter);

        public override string Command(string command) => $"‘{command}’";
    }
}
