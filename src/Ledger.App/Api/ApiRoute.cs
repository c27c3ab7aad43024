using Ledger.App.Requests;
using Ledger.UseCases;
using Ledger.UseCases.Operations;

namespace Ledger.App.Api;

/// <summary>One route of the API. All of it follows from its use case's declaration.</summary>
/// <param name="Template">It begins with <c>/api/</c>, and names its parameters in braces.</param>
public sealed record ApiRoute(UseCase UseCase, string Template)
{
    public static IReadOnlyList<ApiRoute> All { get; } =
    [
        .. Catalogue.Served.SelectMany(
            useCase => TemplatesOf(useCase),
            (useCase, template) => new ApiRoute(useCase, $"/api/{template}")
        ),
    ];

    public Declaration Declaration => UseCase.Declaration;

    public bool HasBody => Declaration.Parameters.Any(parameter => parameter is FileParameter);

    public bool IsCommand => UseCase is ICommandUseCase;

    public string Method => IsCommand || HasBody ? HttpMethods.Post : HttpMethods.Get;

    public IEnumerable<Role> Roles => Role.All.Where(role => new User("", role).May(Declaration.Right!.Value));

    public IEnumerable<Parameter> InPath =>
        Declaration.Parameters.Where(parameter => Template.Contains($"{{{parameter.ServiceName}}}"));

    /// <summary>Its own parameters, and then those that shape its answer.</summary>
    public List<Parameter> InQuery
    {
        get
        {
            List<Parameter> parameters = [.. Served(UseCase).Except(InPath)];
            if (HasBody)
                parameters.Add(HttpArguments.FileName);
            if (Declaration.FileType is null)
                parameters.AddRange(
                    Method == HttpMethods.Get
                        ? [.. TableResponse.Formatting, .. TableResponse.Paging]
                        : TableResponse.Formatting
                );
            return parameters;
        }
    }

    /// <summary>Gives the route of a use case that has the most parameters in its path.</summary>
    public static ApiRoute Of(UseCase useCase) => All.First(route => route.UseCase.Name == useCase.Name);

    private static IEnumerable<Parameter> Served(UseCase useCase) =>
        useCase.Declaration.Parameters.Where(parameter =>
            parameter is not (FileParameter or { IsCommandLineOnly: true })
        );

    // An argument that may be left out gives a second route without it.
    private static IEnumerable<string> TemplatesOf(UseCase useCase)
    {
        if (useCase.Declaration.Route is { } declared)
            return [declared];
        var arguments = Served(useCase).Where(parameter => parameter.IsArgument).ToList();
        return new[] { arguments, arguments.FindAll(argument => argument.IsRequired) }
            .Select(inPath =>
                string.Join(
                    '/',
                    [.. useCase.Verb.Split(' '), .. inPath.Select(argument => $"{{{argument.ServiceName}}}")]
                )
            )
            .Distinct();
    }
}
