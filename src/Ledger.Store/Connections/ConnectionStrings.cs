using Npgsql;

namespace Ledger.Store.Connections;

internal static class ConnectionStrings
{
    /// <summary>Accepts Npgsql's <c>Host=…;Database=…</c> and libpq's <c>postgresql://user@host/database</c>.</summary>
    /// <exception cref="RefusedException">The text is neither. The message never repeats it, since it may hold a password.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings =
                Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "postgres" or "postgresql"
                    ? FromUri(uri)
                    : new(text);
            if (string.IsNullOrEmpty(settings.Host))
                throw new ArgumentException("No host.");
            // A write waits for the one before it, however long that takes.
            settings.CommandTimeout = 0;
            settings.ApplicationName ??= "tso-ledger";
            // Two nodes and some commands then fit the 100 connections that PostgreSQL allows by default.
            if (!settings.ShouldSerialize("Maximum Pool Size"))
                settings.MaxPoolSize = 40;
            // A block of a day's cycles then fits.
            if (!settings.ShouldSerialize("Read Buffer Size"))
                settings.ReadBufferSize = 1 << 17;
            // Npgsql would otherwise load Kerberos on every connection, and complain where it is not installed.
            if (!settings.ShouldSerialize("GSS Encryption Mode"))
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            return settings;
        }
        catch (Exception fault) when (fault is ArgumentException or KeyNotFoundException or FormatException)
        {
            throw new RefusedException(new UnreadableConnection());
        }
    }

    private static NpgsqlConnectionStringBuilder FromUri(Uri uri)
    {
        var user = uri
            .UserInfo.Split(':', 2)
            .Select(Uri.UnescapeDataString)
            .Select(part => part == "" ? null : part)
            .ToList();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = Uri.UnescapeDataString(uri.IdnHost),
            Port = uri.Port > 0 ? uri.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(uri.AbsolutePath.TrimStart('/')),
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
        };
        foreach (
            var pair in uri
                .Query.TrimStart('?')
                .Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
        )
        {
            var value = Uri.UnescapeDataString(pair[^1]);
            settings[pair[0] == "user" ? "Username" : pair[0]] = pair[0] == "sslmode" ? value.Replace("-", "") : value;
        }
        return settings;
    }
}

public sealed record UnreadableConnection : Message;
