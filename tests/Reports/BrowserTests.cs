using System.Collections.Concurrent;
using Simulazione.Reports.Tests.Fixtures;

namespace Simulazione.Reports.Tests;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string FindLayoutFaults = """
        () => {
          const faults = [];
          if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');
          for (const svg of document.querySelectorAll('figure svg[role=img]')) {
            const frame = svg.getBoundingClientRect();
            const labels = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
            if (frame.width < 100 || frame.height < 20 || labels.length == 0) faults.push(`empty: ${svg.ariaLabel}`);
            labels.forEach(([text, a], i) => {
              if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1)
                faults.push(`clipped: ${text}`);
              for (const [other, b] of labels.slice(i + 1))
                if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2)
                  faults.push(`overlap: ${text} / ${other}`);
            });
          }
          return faults;
        }
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("simulazione-report");

    public void Dispose() => _folder.Delete(recursive: true);

    [SkippableTheory]
    [InlineData("network", "timeline-")]
    [InlineData("event_graph", "histogram-left")]
    [InlineData("markov", "state-probability")]
    [InlineData("monte_carlo", "histogram-square")]
    [InlineData("fluid", "tail-buffer-level")]
    [InlineData("sweep", "sweep-desk-wait-load")]
    [InlineData("large", "load")]
    [InlineData("hostile", "points-")]
    public async Task A_report_shows_its_charts_with_no_error_and_no_request(string sample, string chart)
    {
        var results = sample switch
        {
            "sweep" => Samples.Sweep(),
            "large" => Samples.Line(200),
            "hostile" => Samples.WithHostileText(),
            _ => Runs.Of(sample),
        };
        var files = results.Files();
        var path = Path.Combine(_folder.FullName, "report.html");
        await File.WriteAllTextAsync(path, files["report.html"]);
        ConcurrentBag<string> complaints = [];
        ConcurrentBag<string> requests = [];
        await using var page = await chromium.NewPage();
        page.Console += (_, entry) => complaints.Add(entry.Message.Text);
        page.PageError += (_, error) => complaints.Add(error.Message);
        page.Request += (_, request) => requests.Add(request.Request.Url);

        await page.GoToAsync(new Uri(path).AbsoluteUri);

        var charts = files.Keys.Count(name => name.EndsWith(".svg", StringComparison.Ordinal));
        Assert.Contains(files.Keys, name => name.StartsWith($"charts/{chart}", StringComparison.Ordinal));
        Assert.Equal(charts, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('figure svg[role=img]').length"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img, a:not([href^=\"#\"])').length"));
        foreach (var width in new[] { 1200, 360 })
        {
            await page.SetViewportAsync(new() { Width = width, Height = 800 });
            Assert.Empty(await page.EvaluateFunctionAsync<string[]>(FindLayoutFaults));
        }

        Assert.Empty(complaints);
        Assert.Equal([new Uri(path).AbsoluteUri], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
    }
}
