using System.Text.Json.Nodes;

namespace Ledger.ServiceTests;

/// <summary>A program or a bookmark that was written against a release keeps working.</summary>
[Slow]
public sealed class CompatibilityTests : ServiceTest
{
    public static TheoryData<string> Releases => [.. Release.Names];

    /// <summary><see cref="RouteTests"/> holds real answers against the same description.</summary>
    [Theory, MemberData(nameof(Releases))]
    public async Task Every_released_route_keeps_its_name_its_parameters_and_its_typed_columns(string release)
    {
        await StartAsync();
        var paths = JsonNode.Parse((await GetAsync("admin", "/openapi/v1.json")).Expect(200).Body)!["paths"]!;
        foreach (var line in Release.Lines(release, "routes.txt"))
        {
            var (method, path, id) = Release.Words(line[0]) is [var first, var second, var third]
                ? (first, second, third)
                : default;
            var route = paths[path]?[method.ToLowerInvariant()];
            Assert.True(id == (string?)route?["operationId"], $"{line[0]} is gone.");

            var (parameters, released) = (ParametersOf(route!), Release.Words(line[1]));
            Assert.Equal((id, ""), (id, string.Join(' ', released.Except(parameters))));
            Assert.Equal(
                (id, ""),
                (id, string.Join(' ', parameters.Except(released).Where(added => added.EndsWith('!'))))
            );
            Assert.Equal((id, ""), (id, string.Join(' ', Release.Words(line[2]).Except(AnswerOf(route!)))));
        }
    }

    [Theory, MemberData(nameof(Releases))]
    public async Task Released_requests_get_the_same_statuses(string release)
    {
        await UseBlankDatabaseAsync();
        await RunAsync("restore", Checkout.PathOf("tests/fixtures/format-1/backup.zip"));
        await RunAsync("key", "rotate", "--lost", "--reason", "The key is not kept");
        await StartAsync(settings => settings with { QueuesReruns = false });
        foreach (var line in Release.Lines(release, "requests.txt"))
        {
            var request = Release.Words(line[1]);
            var body = request is [_, _, _, var file]
                ? await File.ReadAllTextAsync(Release.PathOf(release, $"files/{file}"), Cancellation)
                : null;
            var reply = await SendAsync(request[0], request[1], request[2], body);
            Assert.True(int.Parse(line[0]) == reply.Status, $"{line[1]} gave {reply.Status}: {reply.Body}");
            if (line[2] != "")
                Assert.Equal(
                    (line[1], $"urn:tso-ledger:{line[2]}"),
                    (line[1], (string?)JsonNode.Parse(reply.Body)!["type"])
                );
        }
    }

    private static List<string> ParametersOf(JsonNode route) =>
        [
            .. (route["parameters"]?.AsArray() ?? []).Select(parameter =>
                $"{parameter!["name"]}:{parameter["schema"]!["type"]}{((bool?)parameter["required"] == true ? "!" : "")}"
            ),
        ];

    /// <summary>The media types of an answer, whether its JSON is an object or an array, and its columns.</summary>
    private static List<string> AnswerOf(JsonNode route)
    {
        var content = route["responses"]!["200"]!["content"]!.AsObject();
        List<string> parts = [.. content.Select(media => media.Key)];
        if (content["application/json"]?["schema"] is not { } schema)
            return parts;

        parts.Add($"{schema["type"]}");
        foreach (var (name, column) in (schema["items"] ?? schema)["properties"]?.AsObject() ?? [])
            parts.Add($"{name}:{column!["type"]!.AsArray().Single(type => (string?)type != "null")}");
        return parts;
    }
}
