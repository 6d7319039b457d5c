using System.Collections.Concurrent;
using Marine.Router.Tests.Harness;
using PuppeteerSharp;

namespace Marine.Router.Tests;

/// <summary>The dashboard in Chromium. With MARINE_SCREENSHOTS naming a folder, it leaves pictures there.</summary>
public class DashboardTests : EndToEnd
{
    private const string Boat = """
        endpoints:
          instruments: { type: simulator, protocol: seatalk }
          ais:         { type: tcp-server, bind: 127.0.0.1, port: 0 }
          gps:         { type: serial, device: /dev/serial/by-id/gps }
          plotter:     { type: tcp-server, bind: 127.0.0.1, port: 0 }
          autopilot:   { type: serial, device: pilot }
        routes:
          bridge:
            from: instruments
            steps: [convert: nmea0183]
          boat:
            from: [bridge, ais, gps]
            steps:
              - checksum: verify
              - filter: { deny: [DBT, DPT] }
            to: plotter
          steering:
            from: bridge
            steps: [filter: [HDG, MWV, VHW]]
            to: autopilot
        http: { port: 0, token: open-sesame-1 }

        """;

    private readonly ConcurrentQueue<string> _faults = new();

    [Theory]
    [InlineData(390, 844)]
    [InlineData(1200, 650)]
    public async Task The_owner_learns_why_there_is_no_depth_and_mends_it(int width, int height)
    {
        await using var browser = await LaunchAsync();
        using var pilot = Peer.PlugIn(Folder["pilot"]);
        using var router = new RouterProcess(RouterProcess.Program, "run", Folder.Write("routes.yaml", Boat));
        using var plotter = await router.ConnectAsync("plotter");
        using var radio = await router.ConnectAsync("ais");
        var page = await OpenAsync(browser, await router.UrlAsync(), width, height);

        await SeeAsync(page, "#problems", "gps is down: ");
        await SeeAsync(page, ".card.bad", "gps");
        await SeeAsync(page, "[data-id='endpoint autopilot']", "% full");
        await SeeAsync(page, "#readings", "depth below transducer");
        await PictureAsync(page, $"{width}-boat");

        await PressAsync(page, "#topics", "Depth");
        await SeeAsync(page, "#answers", "plotter is sent no depth. Route boat drops it at step 2 filter (filtered).");
        await PictureAsync(page, $"{width}-depth", isWhole: false);

        await PressAsync(page, "#themes", "Dark");
        await page.EvaluateFunctionAsync("() => document.querySelector(`[data-id='route boat']`).click()");
        await SeeAsync(page, "#types", "dropped at step 2 filter (filtered)");
        await SeeAsync(page, "#messages", "(filtered)$IIDPT,");
        await page.EvaluateFunctionAsync("() => document.querySelector(`[data-id='endpoint ais']`).click()");
        await SeeAsync(page, "#subject", "Endpoint ais");
        await Wait.Until(async () =>
        {
            await radio.SendAsync(Heading);
            return (await TextAsync(page, "#messages")).Contains("HEHDT", StringComparison.Ordinal);
        });
        await radio.SendAsync(Wire.Lines([Wire.Sentence("GPTXT,01,01,02,<img src=x onerror=alert(1)>"), .. Radio.Sentences(Radio.Named(211000001, "<B>ALPHA</B>"))]));
        await SeeAsync(page, "#messages", "<img src=x onerror=alert(1)>");
        await SeeAsync(page, "#messages", "AIVDM,2,2");
        await page.EvaluateFunctionAsync("() => [...document.querySelectorAll('summary')].find(row => row.textContent.includes('AIVDM,2,2')).click()");
        await SeeAsync(page, "#messages details[open]", "\"shipname\": \"<B>ALPHA</B>\"");
        Assert.Empty(await page.QuerySelectorAllAsync("img, #messages b"));
        await PictureAsync(page, $"{width}-messages");

        await PressAsync(page, "#themes", "Night");
        Assert.Empty(await page.EvaluateFunctionAsync<string[]>("""
            () => [...document.querySelectorAll('body, body *')].flatMap(e => ['color', 'backgroundColor', 'borderTopColor', 'stroke'].map(part => getComputedStyle(e)[part]))
              .filter(colour => !/^none$|^rgba?\(\d+, 0, 0/.test(colour))
            """));
        await PictureAsync(page, $"{width}-night");
        await PressAsync(page, "#themes", "Light");

        await PressAsync(page, "header", "Edit");
        await SeeAsync(page, "#said", "Editing needs the token.");
        await page.TypeAsync("#token", "open-sesame-1\n");
        await SeeAsync(page, "#desk:not([hidden]) #lines", "token: HIDDEN-1");
        await EditAsync(page, "deny: [DBT, DPT]", "denny: [GSV]");
        await SeeAsync(page, "#lines > .bad:nth-child(15)", "did you mean 'deny'?");
        await PictureAsync(page, $"{width}-editor");
        await EditAsync(page, "denny", "deny");
        await Wait.Until(async () => (await page.QuerySelectorAllAsync("#lines > .bad")).Length == 0);
        await PressAsync(page, "#desk", "Apply");
        await SeeAsync(page, "#said", "Saved and applied: changed route boat.");
        Assert.Equal(Boat.Replace("DBT, DPT", "GSV"), Folder.Read("routes.yaml"));

        await PressAsync(page, "header", "Routes");
        await SeeAsync(page, "#answers", "plotter is sent depth from instruments");
        Assert.Empty(_faults);

        await router.SignalAsync("TERM");
        await SeeAsync(page, "#offline:not([hidden])", "What you see is old.");
    }

    private static Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Need("chromium"),
        Timeout = (int)Wait.Deadline.TotalMilliseconds,
        Args =
        [
            "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });

    private static Task<string> TextAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector)?.textContent ?? ''", selector);

    private static async Task SeeAsync(IPage page, string selector, string text)
    {
        var seen = "";
        await Record.ExceptionAsync(() => Wait.Until(async () => (seen = await TextAsync(page, selector)).Contains(text, StringComparison.Ordinal)));
        Assert.Contains(text, seen);
    }

    private static Task PressAsync(IPage page, string within, string label) =>
        page.EvaluateFunctionAsync("(within, label) => [...document.querySelectorAll(`${within} button`)].find(button => button.textContent === label).click()", within, label);

    private static async Task EditAsync(IPage page, string old, string typed)
    {
        await page.EvaluateFunctionAsync("old => { const area = document.getElementById('text'), at = area.value.indexOf(old); area.focus(); area.setSelectionRange(at, at + old.length); }", old);
        await page.Keyboard.SendCharacterAsync(typed);
    }

    /// <summary>Asserts that the page fits its width, and keeps a picture of it if one is wanted.</summary>
    private static async Task PictureAsync(IPage page, string name, bool isWhole = true)
    {
        Assert.Equal(page.Viewport.Width, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        if (Environment.GetEnvironmentVariable("MARINE_SCREENSHOTS") is { } folder)
        {
            // The plots need some past.
            await Wait.Until(() => page.EvaluateExpressionAsync<bool>("document.querySelector('#plot polyline').points.length > 10"));
            await page.ScreenshotAsync(Path.Combine(folder, $"{name}.png"), new() { FullPage = isWhole });
        }
    }

    private async Task<IPage> OpenAsync(IBrowser browser, string url, int width, int height)
    {
        var page = await browser.NewPageAsync();
        page.PageError += (_, error) => _faults.Enqueue(error.Message);
        page.Request += (_, sent) =>
        {
            if (!sent.Request.Url.StartsWith(url, StringComparison.Ordinal))
            {
                _faults.Enqueue($"asked for {sent.Request.Url}");
            }
        };
        await page.SetViewportAsync(new() { Width = width, Height = height, IsMobile = width < 500 });
        await page.GoToAsync(url);
        return page;
    }
}
