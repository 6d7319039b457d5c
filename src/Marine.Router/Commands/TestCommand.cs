using System.CommandLine;
using Marine.Router.Core;
using Marine.Router.Core.Cases;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running;
using Marine.Router.Core.Yaml;
using Marine.Router.Logging;
using Microsoft.Extensions.Logging;

namespace Marine.Router.Commands;

internal static class TestCommand
{
    private static readonly Argument<string[]> Files = new("FILE") { Description = "Route files with a `tests` section.", Arity = ArgumentArity.OneOrMore };

    public static Command Create()
    {
        var command = new Command("test", "Runs the cases in a route file on a fake clock, and shows what differs. Opens no port or device.") { Files };
        command.SetAction(async (arguments, _) =>
        {
            var services = Arguments.QuietServices(arguments);
            var status = ExitCode.Done;
            foreach (var path in arguments.GetRequiredValue(Files))
            {
                status = Math.Max(status, await TestAsync(path, services));
            }

            return status;
        });
        return command;
    }

    private static async Task<int> TestAsync(string path, Services services)
    {
        var findings = new Findings();
        var text = YamlFile.Read(path, findings);
        Plan? Compile(Services lent, Findings found) => text is null ? null : Loading.Compiler(lent, isToRun: false).Compile(text, new FileInfo(path), found);
        var plan = Compile(services, findings);
        var cases = plan is null ? [] : ReadCases(plan, findings);

        // What `check` only warns of, such as a missing device or password, has no bearing on a test.
        if (plan is null || findings.HasErrors)
        {
            Loading.Print(findings, path);
            return ExitCode.BadUsage;
        }

        var failed = 0;
        foreach (var wanted in cases)
        {
            var faults = await TryAsync(wanted, lent => Compile(lent, new Findings()) ?? throw new StartException("the route file no longer passes its checks"), services.Catalog);
            failed += faults.Count > 0 ? 1 : 0;
            Console.WriteLine(Words.Printable(faults.Count > 0 ? $"FAIL  {wanted.Name} ({path}:{wanted.Place.Line})" : $"ok    {wanted.Name}"));
            faults.ForEach(line => Console.WriteLine($"      {Words.Printable(line)}"));
        }

        Console.WriteLine($"{path}: {cases.Count - failed} passed, {failed} failed");
        return failed > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    private static IReadOnlyList<Case> ReadCases(Plan plan, Findings findings)
    {
        var cases = new CaseReader(plan, findings).Read();
        if (cases.Count == 0)
        {
            findings.Error(Place.Start, "there are no tests; add some, as in `tests: { a depth arrives: { send: { 0s: { gps: ... } }, expect: { wifi: ... } } }`");
        }

        foreach (var unknown in new[] { "routes", CaseReader.Key }.SelectMany(key => plan.Document[key]?.Value.Scalars ?? []).Where(value => value.IsUnknown))
        {
            findings.Error(unknown.Place, "a test cannot run without this value; set its environment variable");
        }

        return cases;
    }

    /// <returns>Lines that say how the case failed, or none.</returns>
    private static async Task<List<string>> TryAsync(Case wanted, Func<Services, Plan> compile, Catalog catalog)
    {
        var log = new KeptWarnings();
        TrialResult result;
        try
        {
            result = await new Trial(compile, catalog, log).RunAsync(wanted);
        }
        catch (Exception e) when (e is StartException or TimeoutException)
        {
            return [e is StartException ? e.Message : "the routes never finished; is a step stuck?", .. log.Lines];
        }

        List<string> faults = [];
        foreach (var (endpoint, lines) in wanted.Expected)
        {
            if (LineDiff.Of(lines, result.Sent[endpoint]) is [_, ..] diff)
            {
                faults.AddRange([$"{endpoint} (- expected, + sent):", .. diff]);
            }
        }

        faults.AddRange(wanted.Dropped.Where(drop => result.Dropped.GetValueOrDefault(drop.Key) != drop.Value)
            .Select(drop => $"expected {drop.Value} dropped as {drop.Key}, not {result.Dropped.GetValueOrDefault(drop.Key)}"));
        return faults.Count == 0 ? faults : [.. faults, Summary.Describe(result.Dropped.Select(drop => (drop.Key, drop.Value))) ?? "0 dropped", .. log.Lines];
    }

    /// <summary>What the steps had to say, which is shown only beside a failure.</summary>
    private sealed class KeptWarnings : ILogger
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<string> _lines = new();

        public IEnumerable<string> Lines => _lines;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            _lines.Enqueue($"warning: {formatter(state, exception)}");
    }
}
