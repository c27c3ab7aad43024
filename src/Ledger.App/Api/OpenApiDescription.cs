using Ledger.App.Wording;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Ledger.App.Api;

/// <summary>Describes each route from its operation's declaration.</summary>
internal static class OpenApiDescription
{
    private static readonly Parameter RetryKey = Parameter.Text(
        ApiHeaders.Key,
        "",
        "A retry with this key gets the first answer, and acts no second time. Another request with it is a conflict"
    );

    public static void Configure(OpenApiOptions options) =>
        options
            .AddDocumentTransformer(
                (document, _, _) =>
                {
                    document.Info = new()
                    {
                        Title = ProgramName.Text,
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
                    Describe(
                        operation,
                        context.Description.ActionDescriptor.EndpointMetadata.OfType<ApiRoute>().Single()
                    );
                    return Task.CompletedTask;
                }
            );

    private static void Describe(OpenApiOperation operation, ApiRoute route)
    {
        var words = route
            .Template.Split('/')[2..]
            .Select(part => part.StartsWith('{') ? $"By{Capital(part[1..^1])}" : Capital(part));
        operation.OperationId = route.Method.ToLowerInvariant() + string.Concat(words);
        (operation.Summary, operation.Tags) = (route.Declaration.Summary, null);
        operation.Description = $"Roles: {Phrases.List(route.Roles)}.";
        operation.Parameters =
        [
            .. route.InPath.Select(parameter => Describe(parameter, ParameterLocation.Path)),
            .. route.InQuery.Select(parameter => Describe(parameter, ParameterLocation.Query)),
        ];
        if (route.HasBody)
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { [FileTypes.Bytes] = new() },
            };
        operation.Responses = new() { ["200"] = Success(route.Declaration), ["default"] = Failure() };

        if (route.Declaration.MayWait)
        {
            var waiting = Success(route.Declaration with { Columns = RequestTable.Columns, IsSingle = true });
            waiting.Description = "It touches closed days, so it has become a request, which waits for a second user";
            operation.Responses["202"] = waiting;
        }

        if (route.Declaration.Acknowledges)
        {
            foreach (var response in operation.Responses.Values)
                response.Content![FileTypes.Xml] = new();
        }
        if (route.IsCommand)
        {
            operation.Parameters.Add(Describe(RetryKey, ParameterLocation.Header));
            operation.Responses["204"] = new OpenApiResponse
            {
                Description = "A request with this key was carried out before, and its answer was not kept",
            };
        }
    }

    private static OpenApiParameter Describe(Parameter parameter, ParameterLocation place) =>
        new()
        {
            Name = place == ParameterLocation.Header ? parameter.Name : parameter.ServiceName,
            In = place,
            // A user of one party never has to name it.
            Required = (parameter.IsRequired && parameter.Name != Common.Party.Name) || place == ParameterLocation.Path,
            Description = parameter.Help,
            Schema = Schema(
                parameter.Type switch
                {
                    ParameterType.Whole => JsonSchemaType.Integer,
                    ParameterType.Number => JsonSchemaType.Number,
                    ParameterType.Flag => JsonSchemaType.Boolean,
                    _ => JsonSchemaType.String,
                }
            ),
        };

    private static OpenApiResponse Success(Declaration declaration) =>
        new()
        {
            Description = "Done",
            Content = declaration.FileType is { } file
                ? new Dictionary<string, OpenApiMediaType> { [file] = new() }
                : TableResponse.MediaTypes.ToDictionary(
                    type => type.Value,
                    type => new OpenApiMediaType { Schema = type.Key == OutputFormat.Json ? RowsOf(declaration) : null }
                ),
            Headers = new Dictionary<string, IOpenApiHeader>
            {
                [ApiHeaders.Position] = Header(
                    JsonSchemaType.Integer,
                    "The number of the last event that the answer takes into account"
                ),
                [ApiHeaders.Notice] = Header(
                    JsonSchemaType.String,
                    "What the reader must know, such as stale days. It is percent-encoded, and may be repeated"
                ),
                [ApiHeaders.Difference] = Header(JsonSchemaType.Boolean, "Present if a check found a difference"),
                [ApiHeaders.Gaps] = Header(JsonSchemaType.Boolean, "Present if a check met gaps in the data"),
                ["Link"] = Header(JsonSchemaType.String, "The next page, as of the same event"),
            },
        };

    private static OpenApiResponse Failure() =>
        new()
        {
            Description = "An RFC 9457 problem document",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new() { Schema = ProblemSchema() },
            },
        };

    private static OpenApiSchema RowsOf(Declaration declaration)
    {
        var row = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = declaration.Columns.ToDictionary(
                column => column.Name,
                IOpenApiSchema (column) => Schema(column.Type)
            ),
            Required = declaration.Columns.Select(column => column.Name).ToHashSet(),
        };
        return declaration.IsSingle ? row : new() { Type = JsonSchemaType.Array, Items = row };
    }

    private static OpenApiSchema Schema(ColumnType type) =>
        new()
        {
            Type =
                JsonSchemaType.Null
                | type switch
                {
                    ColumnType.Whole => JsonSchemaType.Integer,
                    ColumnType.Number or ColumnType.Money => JsonSchemaType.Number,
                    _ => JsonSchemaType.String,
                },
            Format = type switch
            {
                ColumnType.Time => "date-time",
                ColumnType.Day => "date",
                _ => null,
            },
        };

    private static OpenApiSchema ProblemSchema() =>
        new()
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["type"] = Schema(JsonSchemaType.String),
                ["title"] = Schema(JsonSchemaType.String),
                ["status"] = Schema(JsonSchemaType.Integer),
                ["detail"] = Schema(JsonSchemaType.String),
                ["instance"] = Schema(JsonSchemaType.String),
                ["code"] = new OpenApiSchema { Type = JsonSchemaType.String | JsonSchemaType.Null },
                ["errors"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = Schema(JsonSchemaType.String) },
            },
        };

    private static OpenApiHeader Header(JsonSchemaType type, string description) =>
        new() { Description = description, Schema = Schema(type) };

    private static OpenApiSchema Schema(JsonSchemaType type) => new() { Type = type };

    private static string Capital(string word) =>
        string.Concat(word.Split('-').Select(part => char.ToUpperInvariant(part[0]) + part[1..]));
}
