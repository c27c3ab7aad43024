using System.Text.Json;
using NodaTime.Serialization.SystemTextJson;

namespace Ledger.Store.Mapping;

/// <summary>Where Marten keeps events and documents, and how it writes them.</summary>
public static class StoredNames
{
    public const string SchemaName = "ledger";

    /// <summary>The one stream of all events. An event's version in it is its position.</summary>
    public const string Stream = "log";

    /// <summary>Reads documents as Marten writes them.</summary>
    public static JsonSerializerOptions Json { get; } =
        new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower }.ConfigureForNodaTime(
            DateTimeZoneProviders.Tzdb
        );

    public static string TableOf<T>() => $"{SchemaName}.mt_doc_{AliasOf<T>()}";

    public static string AliasOf<T>() => typeof(T).Name.Replace("Day", "").ToLowerInvariant();
}
