using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.UseCases.Operations;

/// <summary>What a user gave for an operation's parameters. Each way in supplies the texts, and the parameters parse them.</summary>
public abstract class Arguments
{
    /// <summary>Tells whether the result is a table on a screen, which may leave out details.</summary>
    public virtual bool IsForScreen => false;

    /// <summary>Once <see cref="Filters"/> has set this, a party or an area is given by its code, however it was written.</summary>
    public Names? Register { get; internal set; }

    /// <exception cref="RefusedException">The value is wrong, or it is missing and required.</exception>
    public T Get<T>(Parameter<T> parameter) =>
        TextsOf(parameter) switch
        {
            [] when parameter.IsRequired => throw new RefusedException(new MissingParameter(parameter.Name)),
            [] => parameter.Default,
            [var text] => parameter.Parse(CodeOf(parameter, text)),
            _ => throw new RefusedException(new RepeatedParameter(parameter.Name)),
        };

    /// <summary>Gives each value of a parameter that may be repeated.</summary>
    public List<T> All<T>(Parameter<T> parameter) => [.. CodesOf(parameter).Select(parameter.Parse)];

    public bool Has(Parameter parameter) => TextsOf(parameter).Count > 0;

    /// <summary>Tells whether the user wrote a value, without judging it.</summary>
    public virtual bool IsWritten(Parameter parameter) => Has(parameter);

    /// <summary>Gives at least one file, and exactly one unless the parameter may be repeated.</summary>
    public abstract IReadOnlyList<InputFile> Files(FileParameter parameter);

    internal IEnumerable<string> CodesOf(Parameter parameter) =>
        TextsOf(parameter).Select(text => CodeOf(parameter, text));

    /// <summary>Gives the code of the party or area that a text names. Any other text stays as it is.</summary>
    protected virtual string CodeOf(Parameter parameter, string text) =>
        parameter.Name switch
        {
            "party" => Register?.PartyAsked(text).Code ?? text,
            "area" => Register?.FindArea(text)?.Code ?? text,
            _ => text,
        };

    /// <summary>Gives the texts as the user wrote them. A flag that is set has the text <c>true</c>.</summary>
    protected abstract IReadOnlyList<string> TextsOf(Parameter parameter);
}

public sealed record MissingParameter(string Parameter) : Message;

public sealed record RepeatedParameter(string Parameter) : Message;

/// <summary>The request of an operation that has no parameters.</summary>
public sealed record NoArguments;
