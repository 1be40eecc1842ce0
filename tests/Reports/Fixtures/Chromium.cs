using PuppeteerSharp;

namespace Simulazione.Reports.Tests.Fixtures;

/// <summary>One headless browser for all the tests of a class, started on first use.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IBrowser? _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }
    }

    internal async Task<IPage> NewPage()
    {
        var path = Find();
        var isRequired = Environment.GetEnvironmentVariable("SIMULAZIONE_REQUIRE_TOOLS") == "1";
        Skip.If(path is null && !isRequired, "Chromium is not on the PATH.");
        Assert.True(path is not null, "SIMULAZIONE_REQUIRE_TOOLS is set, but Chromium is not on the PATH.");

        // Chromium refuses to start its sandbox as root.
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] flags = ["--disable-gpu", "--disable-quic", "--disable-component-update", .. sandbox];
        _browser ??= await Puppeteer.LaunchAsync(new() { ExecutablePath = path, Headless = true, Args = flags, Timeout = 120_000 });
        return await _browser.NewPageAsync();
    }

    private static string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);
}
