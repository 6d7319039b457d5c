using System.Text;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Routes;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Testing;

/// <summary>One input and some steps, run by the router's own code on the calling thread, with no port and no waiting.</summary>
/// <remarks>It knows the built-in protocols and steps, and every plugin that the test project references.</remarks>
public sealed class TestRoute : IDisposable
{
    private readonly Tallies _dropped = new();
    private readonly Tallies _events = new();
    private readonly MessageBatch _framed = new();
    private readonly KeptLog _log = new();
    private readonly Deframer _input;
    private readonly Stage[] _stages;

    /// <summary>Checks the steps and their options as <c>marine-router check</c> would, and starts them.</summary>
    /// <param name="steps">As in a route file's list, with commas between: <c>"checksum: add, min-depth: 1.5"</c>.</param>
    /// <param name="protocol">What the input speaks, perhaps with options: <c>"seatalk, marking: none"</c>.</param>
    /// <exception cref="ArgumentException">They would not pass the check; the message says why.</exception>
    public TestRoute(string steps = "", string protocol = "nmea0183")
    {
        var services = new Services(Beside.Catalog, Clock, _log);
        var findings = new Findings();
        var plan = new RouteFile(services, new Variables(Environment.GetEnvironmentVariable, true)).Compile(
            $"endpoints: {{ input: {{ type: {Beside.Input}, protocol: {protocol} }} }}\nroutes: {{ test: {{ from: input, steps: [{steps}] }} }}", Environment.CurrentDirectory, findings)
            ?? throw new ArgumentException(string.Join('\n', findings.InOrder.Where(finding => finding.IsError).Select(finding => finding.Text).Concat(Beside.Problems)));
        _input = new Deframer(plan.Endpoints[0].Protocols, new Source("input", "test"), _framed, _dropped.Add);
        _stages = [.. plan.Routes[0].Steps.Select(step =>
        {
            var log = services.LogFor(step.Step.Name);
            return new Stage(services.Create(step.Step, step.Options, log, _events), _dropped, log);
        })];
    }

    /// <summary>The components' clock, which also times the messages. It moves only when it is told to.</summary>
    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2025, 1, 1, 12, 0, 0, TimeSpan.Zero));

    /// <summary>What has been logged, which includes any exception that a step threw.</summary>
    public IReadOnlyList<string> Log => _log.Lines;

    /// <summary>Sends lines of text, each with CR LF, and gives what leaves the last step, without line ends.</summary>
    public IReadOnlyList<string> Send(params IEnumerable<string> lines) =>
        AsLines(Send(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\r\n")))));

    /// <summary>Sends one read's bytes, which may stop anywhere, and gives the messages that leave the last step.</summary>
    /// <param name="bytes">What arrives.</param>
    /// <param name="end">What follows, such as silence or the end of a datagram.</param>
    public IReadOnlyList<byte[]> Send(ReadOnlySpan<byte> bytes, Boundary end = Boundary.None)
    {
        _framed.Clear();
        (_input.Received, _input.Time) = (Clock.GetUptime(), Clock.GetUtcNow().UtcDateTime);
        _input.Read(bytes, end);
        return Pass(_framed, _stages);
    }

    /// <summary>Moves the clock on, wakes each step that is an <see cref="Sdk.Steps.IWakes"/> when it is due, and gives the lines that leave the last step.</summary>
    public IReadOnlyList<string> Wait(TimeSpan time)
    {
        List<byte[]> messages = [];
        var end = Clock.GetUptime() + time;
        while (_stages.Where(stage => stage.Due <= end).MinBy(stage => stage.Due) is { Due: { } due } stage)
        {
            Clock.Advance(due > Clock.GetUptime() ? due - Clock.GetUptime() : TimeSpan.Zero);
            messages.AddRange(Pass(stage.Wake(Clock.GetUptime()), _stages.SkipWhile(earlier => earlier != stage).Skip(1)));
            if (stage.Due <= due)
            {
                throw new InvalidOperationException("A step that is woken must move its Due on.");
            }
        }

        Clock.Advance(end - Clock.GetUptime());
        return AsLines(messages);
    }

    /// <summary>How many messages the framer and the steps have dropped for this reason.</summary>
    public long Dropped(string reason) => _dropped[reason];

    /// <summary>How often the steps have counted this event.</summary>
    public long Counted(string name) => _events[name];

    /// <summary>Disposes the steps.</summary>
    public void Dispose() => Task.WaitAll(_stages.Select(stage => stage.StopAsync()));

    private static string[] AsLines(IEnumerable<byte[]> messages) => [.. messages.Select(message => Encoding.UTF8.GetString(message).TrimEnd('\r', '\n'))];

    private static List<byte[]> Pass(MessageBatch batch, IEnumerable<Stage> stages)
    {
        List<byte[]> messages = [];
        foreach (var message in stages.Aggregate(batch, (passed, stage) => stage.Run(passed)))
        {
            messages.Add(message.Bytes.ToArray());
        }

        return messages;
    }
}
