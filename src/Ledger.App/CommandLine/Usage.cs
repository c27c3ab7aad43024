using System.CommandLine;
using System.CommandLine.Invocation;
using Ledger.App.Messages;
using Ledger.App.Wording;
using Ledger.Formats.Values;

namespace Ledger.App.CommandLine;

/// <summary>Finds what is wrong with the words of a command, before anything is run or any help is shown.</summary>
internal static class Usage
{
    private static readonly char[] ValueMarks = ['=', ':'];

    /// <summary>Gives nothing if the words are sound.</summary>
    public static Message? FaultOf(IReadOnlyList<string> args, ParseResult words) =>
        UnknownVerbOf(words) ?? MissingValueOf(args, words) ?? ParseErrorOf(words);

    private static UnknownVerb? UnknownVerbOf(ParseResult words)
    {
        var (command, group) = (words.CommandResult.Command, VerbOf(words));
        var expectsVerb = group is null || command is { Subcommands.Count: > 0, Arguments.Count: 0 };
        if (!expectsVerb || words.UnmatchedTokens is not [var word, ..] || word.StartsWith('-'))
            return null;

        var prefix = group is null ? "" : $"{group} ";
        var nearest = Verb
            .All.Where(verb => !verb.IsHidden && verb.Name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(verb => verb.Name[prefix.Length..].Split(' ')[0])
            .Distinct()
            .GroupBy(name => Typos.Between(word.ToLowerInvariant(), name))
            .Where(names => names.Key <= Math.Max(1, word.Length / 3))
            .MinBy(names => names.Key);
        return new UnknownVerb(prefix + word, [.. nearest?.Select(name => prefix + name) ?? []]);
    }

    /// <summary>The parser takes any word after an option as its value, so a forgotten value would swallow the next option.</summary>
    private static OptionHasNoValue? MissingValueOf(IReadOnlyList<string> args, ParseResult words)
    {
        var options = words.CommandResult.Command.Options.Union(words.RootCommandResult.Command.Options).ToList();
        var before = args.TakeWhile(word => word != "--").ToList();
        foreach (var (word, next) in before.Zip(before.Skip(1)))
        {
            if (
                Named(word.TrimEnd(ValueMarks)) is { Arity.MaximumNumberOfValues: > 0 } option
                && next.StartsWith('-')
                && Named(next.Split(ValueMarks)[0]) is not null
            )
                return new OptionHasNoValue(option.Name, next);
        }
        return null;

        Option? Named(string name) => options.Find(option => option.Name == name || option.Aliases.Contains(name));
    }

    private static Message? ParseErrorOf(ParseResult words) =>
        words.Action is not ParseErrorAction ? null
        : words.UnmatchedTokens is [var word, ..] ? new UnknownWord(word, VerbOf(words))
        : new UsageIsWrong([.. words.Errors.Select(error => error.Message)], VerbOf(words));

    private static string? VerbOf(ParseResult words)
    {
        var command = words.CommandResult.Command;
        return command.Parents.FirstOrDefault() switch
        {
            null => null,
            { Name: ProgramName.Text } => command.Name,
            var group => $"{group.Name} {command.Name}",
        };
    }
}
