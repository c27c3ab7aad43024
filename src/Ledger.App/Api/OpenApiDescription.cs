using System.Text.RegularExpressions;
using Ledger.Formats.Reports;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Ledger.App.Api;

/// <summary>Describes each route from its <see cref="ApiAttribute"/>.</summary>
internal static partial class OpenApiDescription
{
    public static void Configure(OpenApiOptions options) =>
        options
            .AddDocumentTransformer(
                (document, _, _) =>
                {
                    document.Info = new()
                    {
                        Title = CommandLine.Cli.Name,
                        Version = "1",
                        Description =
                            "Later versions may add routes, parameters and columns, and remove none. Numbers are exact decimals.",
                    };
                    document.Components ??= new();
                    document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                    {
                        ["token"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
                    };
                    document.Security = [new() { [new("token", document)] = [] }];
                    document.Tags = null;
                    return Task.CompletedTask;
                }
            )
            .AddOperationTransformer(
                (operation, context, _) =>
                {
                    var (route, path) = (
                        context.Description.ActionDescriptor.EndpointMetadata.OfType<ApiAttribute>().First(),
                        context.Description.RelativePath!
                    );
                    Describe(operation, route, path, HttpMethods.IsGet(context.Description.HttpMethod!));
                    return Task.CompletedTask;
                }
            );

    private static void Describe(OpenApiOperation operation, ApiAttribute route, string path, bool isGet)
    {
        operation.OperationId =
            (isGet ? "get" : "post")
            + string.Concat(
                path.Split('/')
                    .Skip(1)
                    .Select(part => part.StartsWith('{') ? $"By{Capital(part[1..^1])}" : Capital(part))
            );
        (operation.Summary, operation.Tags) = (route.Summary, null);
        operation.Description = $"Roles: {Phrases.List(Role.All.Where(role => new User("", role).May(route.Right)))}.";
        operation.Parameters =
        [
            .. PathParameter()
                .Matches(path)
                .Select(match => Parameter(match.Groups[1].Value, ParameterLocation.Path, isRequired: true)),
            .. route
                .Parameters(isGet)
                .Select(parameter => Parameter(parameter.Name, ParameterLocation.Query, parameter.IsRequired)),
            .. isGet || route.Gives is not null
                ? []
                : (OpenApiParameter[])[Parameter(ApiRequests.KeyHeader, ParameterLocation.Header, isRequired: false)],
        ];
        operation.RequestBody = route.HasBody
            ? new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/octet-stream"] = new() },
            }
            : null;
        operation.Responses = new()
        {
            ["200"] = new OpenApiResponse
            {
                Description = "Done",
                Content = route.Gives is { } file
                    ? new Dictionary<string, OpenApiMediaType> { [file] = new() }
                    : Answer.MediaTypes.ToDictionary(
                        type => type.Value,
                        type => new OpenApiMediaType { Schema = type.Key == OutputFormat.Json ? RowsOf(route) : null }
                    ),
                Headers = new Dictionary<string, IOpenApiHeader>
                {
                    [Answer.PositionHeader] = Header(JsonSchemaType.Integer, "The position that the answer holds for"),
                    [Answer.NoticeHeader] = Header(
                        JsonSchemaType.String,
                        "What the reader must know, such as stale days. Percent-encoded; may be repeated"
                    ),
                    [Answer.DifferenceHeader] = Header(JsonSchemaType.Boolean, "Present if a check found a difference"),
                    [Answer.GapsHeader] = Header(JsonSchemaType.Boolean, "Present if a check met gaps in the data"),
                    ["Link"] = Header(JsonSchemaType.String, "The next page, at the same position"),
                },
            },
            ["default"] = new OpenApiResponse
            {
                Description = "An RFC 9457 problem document",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/problem+json"] = new() { Schema = ProblemSchema() },
                },
            },
        };
        foreach (var response in operation.Responses.Values.Where(_ => route.Acknowledges))
            response.Content![Answer.Xml] = new();
        if (!isGet && route.Gives is null)
            operation.Responses["204"] = new OpenApiResponse
            {
                Description = "A request with this key was carried out before, and its answer was not kept",
            };
    }

    private static OpenApiSchema RowsOf(ApiAttribute route)
    {
        var row = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = route.Columns.ToDictionary(
                column => column,
                IOpenApiSchema (column) =>
                    new OpenApiSchema
                    {
                        Type = Vocabulary.TypeOf(column, route) | JsonSchemaType.Null,
                        Format = Vocabulary.FormatOf(column),
                    }
            ),
            Required = route.Columns.ToHashSet(),
        };
        return route.IsSingle ? row : new() { Type = JsonSchemaType.Array, Items = row };
    }

    private static OpenApiSchema ProblemSchema() =>
        new()
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["type"] = Of(JsonSchemaType.String),
                ["title"] = Of(JsonSchemaType.String),
                ["status"] = Of(JsonSchemaType.Integer),
                ["detail"] = Of(JsonSchemaType.String),
                ["instance"] = Of(JsonSchemaType.String),
                ["errors"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = Of(JsonSchemaType.String) },
            },
        };

    private static OpenApiParameter Parameter(string name, ParameterLocation place, bool isRequired) =>
        new()
        {
            Name = name,
            In = place,
            Required = isRequired,
            Description = Vocabulary.Parameters[name].Meaning,
            Schema = Of(Vocabulary.Parameters[name].Type),
        };

    private static OpenApiHeader Header(JsonSchemaType type, string description) =>
        new() { Description = description, Schema = Of(type) };

    private static OpenApiSchema Of(JsonSchemaType type) => new() { Type = type };

    private static string Capital(string word) =>
        string.Concat(word.Split('-').Select(part => char.ToUpperInvariant(part[0]) + part[1..]));

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex PathParameter();
}
