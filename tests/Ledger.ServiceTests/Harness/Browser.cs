using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Ledger.ServiceTests.Harness;

/// <summary>The Chromium of this machine. It notes every error in a page's console, and every request to another host.</summary>
public sealed class Browser(IPlaywright playwright, IBrowser chromium) : IAsyncDisposable
{
    /// <summary>The headless shell comes first. It has the same engine, and needs less than half the work.</summary>
    private static readonly string[] Programs =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ];

    /// <summary>
    /// Runs all of axe's default rules. Its adapter for Playwright runs the same, but opens another page for each check and
    /// describes every element that passed, which takes several times as long.
    /// </summary>
    private static readonly string FindViolations = $$"""
        async () => {
            {{new BundledAxeScriptProvider().GetScript()}};
            const results = await window.axe.run({ resultTypes: ['violations'] });
            if (results.passes.length === 0) throw new Error('No rule was applied.');
            return results.violations.map(violation => `${violation.help} at ${violation.nodes[0].html}`);
        }
        """;

    public List<string> Complaints { get; } = [];

    public static async Task<Browser> StartAsync()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(':');
        var program = Environment.GetEnvironmentVariable("LEDGER_BROWSER")
            ?? Programs
                .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException(
                "Chromium is not installed. tools/install chromium does that, and LEDGER_BROWSER names another."
            );
        var playwright = await Playwright.CreateAsync();
        return new(
            playwright,
            await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-quic"] })
        );
    }

    /// <summary>Checks a page's accessibility and, if LEDGER_SCREENSHOTS names a folder, keeps its picture.</summary>
    public static async Task InspectAsync(IPage page, string name)
    {
        await page.LoadedAsync();
        if (Environment.GetEnvironmentVariable("LEDGER_SCREENSHOTS") is { Length: > 0 } folder)
            await page.ScreenshotAsync(
                new() { Path = Path.Combine(folder, $"{name}.png"), Caret = ScreenshotCaret.Initial }
            );
        // The script is run in one document, so it would overlook what a frame holds.
        Assert.Single(page.Frames);
        var found = await page.EvaluateAsync<string[]>(FindViolations);
        Assert.True(found.Length == 0, $"{name}: {string.Join('\n', found)}");
    }

    /// <summary>A window with no cookies.</summary>
    public async Task<IPage> OpenAsync(string url)
    {
        var page = await chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1360, Height = 860 },
            }
        );
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => Complaints.Add(error);
        page.Console += (_, message) =>
            Complaints.AddRange(
                message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)
                    ? [message.Text]
                    : []
            );
        page.Request += (_, request) => Complaints.AddRange(new Uri(request.Url).IsLoopback ? [] : [request.Url]);
        await page.GotoAsync(url);
        return page;
    }

    public async Task<IPage> SignInAsync(string url, string token)
    {
        var page = await OpenAsync(url);
        await page.GetByLabel("Token").FillAsync(token);
        await page.Keyboard.PressAsync("Enter");
        await page.GetByRole(AriaRole.Navigation).WaitForAsync();
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }
}

public static class PageSteps
{
    public static Task PressAsync(this IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    public static async Task FollowAsync(this IPage page, string link)
    {
        await page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();
        await page.LoadedAsync();
    }

    /// <summary>It asks the page, since Playwright's own wait can miss an event that fires while it starts.</summary>
    public static Task LoadedAsync(this IPage page) =>
        page.EvaluateAsync(
            "new Promise(done => document.readyState === 'complete' ? done() : addEventListener('load', () => done()))"
        );

    public static Task SeesAsync(this IPage page, string text) =>
        page.GetByText(text).Filter(new() { Visible = true }).First.WaitForAsync();
}
