using System.Diagnostics;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.UseCases;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Ledger.App.Service;

/// <summary>Logs on standard error and, where a collector is named, OpenTelemetry.</summary>
internal static partial class Telemetry
{
    public static void AddTelemetry(this WebApplicationBuilder builder, ServiceSettings settings)
    {
        builder
            .Logging.ClearProviders()
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Ledger", settings.LogsPlainly ? LogLevel.Warning : LogLevel.Information)
            // Wolverine logs each command that fails, with its fields. A refusal is no error, and a reason does not belong in a log.
            .AddFilter(typeof(Catalogue).Namespace, LogLevel.None)
            // The keys of cookies lie in the database as they are, which docs/service.md says.
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);
        _ = settings.LogsPlainly
            ? builder.Logging.AddSimpleConsole(console => console.SingleLine = true)
            : builder.Logging.AddJsonConsole(console =>
                (console.UseUtcTimestamp, console.TimestampFormat) = (true, "o")
            );
        builder.Services.Configure<ConsoleLoggerOptions>(console =>
            console.LogToStandardErrorThreshold = LogLevel.Trace
        );

        if (builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is { Length: > 0 })
            builder
                .Services.AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService(ProgramName.Text))
                .WithTracing(tracing => tracing.AddAspNetCoreInstrumentation().AddSource("Wolverine", "Npgsql"))
                .WithMetrics(metrics =>
                    metrics.AddAspNetCoreInstrumentation().AddMeter("Wolverine*", "Npgsql", "System.Runtime")
                )
                .WithLogging()
                .UseOtlpExporter();
    }

    /// <summary>Without the query, which may hold a sign-in code or a reason.</summary>
    public static async Task LogRequestAsync(HttpContext http, RequestDelegate next)
    {
        var start = Stopwatch.GetTimestamp();
        await next(http);
        var logger = LoggerOf(http);
        if (http.Request.Path != "/health" && logger.IsEnabled(LogLevel.Information))
        {
            var milliseconds = Stopwatch.GetElapsedTime(start).Ticks / TimeSpan.TicksPerMillisecond;
            Answered(
                logger,
                http.Request.Method,
                http.Request.Path,
                http.Response.StatusCode,
                http.User.Identity?.Name,
                milliseconds
            );
        }
    }

    public static ILogger LoggerOf(HttpContext http) =>
        http.RequestServices.GetRequiredService<ILogger<RequestContext>>();

    [LoggerMessage(LogLevel.Error, "{Path} failed")]
    public static partial void Failed(ILogger logger, Exception failure, PathString path);

    [LoggerMessage(LogLevel.Information, "{Method} {Path} gave {Status} to {User} in {Milliseconds} ms")]
    private static partial void Answered(
        ILogger logger,
        string method,
        PathString path,
        int status,
        string? user,
        long milliseconds
    );
}
