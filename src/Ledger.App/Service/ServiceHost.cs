using JasperFx;
using JasperFx.CodeGeneration;
using Ledger.App.Access;
using Ledger.App.Api;
using Ledger.App.Bus;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.App.Workers;
using Ledger.Store;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http.Features;
using Wolverine;

namespace Ledger.App.Service;

/// <summary>Puts one node together: pages, API and workers, over the use cases of the command line.</summary>
public static class ServiceHost
{
    public static WebApplicationBuilder Builder(ServiceSettings settings, LedgerDatabase ledger)
    {
        var assembly = typeof(ServiceHost).Assembly;
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ApplicationName = assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
            }
        );
        builder
            .WebHost.UseUrls(settings.Urls)
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = ServiceSettings.MostFormBytes;
                // A reason of 2,000 characters travels in the query.
                kestrel.Limits.MaxRequestLineSize = 32 << 10;
            });
        builder.AddTelemetry(settings);

        builder
            .Services.AddSingleton(settings)
            .AddSingleton(ledger)
            .AddHttpContextAccessor()
            .AddScoped<RequestContext>()
            .AddScoped<IReruns, DurableReruns>()
            .AddAccess(settings, ledger)
            .AddRateLimits(settings)
            .AddOpenApi(OpenApiDescription.Configure)
            .Configure<FormOptions>(form => form.MultipartBodyLengthLimit = ServiceSettings.MostFileBytes)
            .Configure<RouteOptions>(routes => routes.LowercaseUrls = true)
            .AddRazorPages();

        builder.Host.UseWolverine(
            options =>
            {
                options.ApplicationAssembly = assembly;
                options.ServiceName = ProgramName.Text;
                options.CodeGeneration.TypeLoadMode = TypeLoadMode.Static;
                options.AutoBuildMessageStorageOnStartup = AutoCreate.None;
                QueueSetup.Configure(options, ledger.Source);
                CommandSetup.Configure(options);
            },
            ExtensionDiscovery.ManualOnly
        );
        return builder;
    }

    public static void Configure(WebApplication app)
    {
        app.Use(Safeguards.AddHeadersAsync);
        app.Use(Telemetry.LogRequestAsync);
        app.Use(ProblemResponses.CatchAsync);
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();

        app.MapGet("/health", HealthAsync).AllowAnonymous().ExcludeFromDescription().DisableRateLimiting();
        app.MapGet("/assets/{name}", Asset).AllowAnonymous().ExcludeFromDescription();
        app.MapOpenApi().RequireAuthorization(nameof(Right.SignedIn));
        ApiEndpoints.Map(app);
        app.MapRazorPages();
    }

    /// <summary>Ready means that the database answers, and that the node is not stopping.</summary>
    private static async Task<IResult> HealthAsync(LedgerDatabase ledger, IHostApplicationLifetime lifetime)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
        patience.CancelAfter(TimeSpan.FromSeconds(5));
        try
        {
            await ledger.Log.ResolveAsync(null, patience.Token);
            return Results.Json(new { status = "ready" });
        }
        catch (Exception fault)
            when (fault
                    is Npgsql.NpgsqlException
                        or OperationCanceledException
                        or DamageException
                        or EnvironmentException
            )
        {
            return Results.Json(new { status = "unavailable" }, statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }

    private static IResult Asset(string name, HttpResponse response)
    {
        if (typeof(ServiceHost).Assembly.GetManifestResourceStream($"assets/{name}") is not { } stream)
            return Results.NotFound();
        // Pages ask for an asset under the version of the program.
        response.Headers.CacheControl = "public, max-age=86400";
        return Results.Stream(
            stream,
            Path.GetExtension(name) switch
            {
                ".css" => "text/css; charset=utf-8",
                ".js" => "text/javascript; charset=utf-8",
                _ => "image/svg+xml",
            }
        );
    }
}
