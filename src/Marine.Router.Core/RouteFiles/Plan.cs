using System.ComponentModel.DataAnnotations;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.RouteFiles;

/// <summary>A route file that has passed every check.</summary>
/// <param name="Endpoints">Those that some route uses.</param>
/// <param name="Routes">Each after the routes that feed it.</param>
/// <param name="Http">The web server, if there is to be one.</param>
internal sealed record Plan(IReadOnlyList<EndpointPlan> Endpoints, IReadOnlyList<RoutePlan> Routes, HttpOptions? Http)
{
    /// <summary>The file as it was read, for what only some commands need: its test cases and its secrets.</summary>
    public required Mapping Document { get; init; }
}

internal sealed record EndpointPlan(string Name, Component Type, object Options, EndpointOptions Common, IReadOnlyList<Protocol> Protocols, bool IsRead, bool IsWritten)
{
    /// <summary>Equal in two plans if the file says the same of the endpoint.</summary>
    public required string Wording { get; init; }

    /// <summary>The ports, devices and files that it wants.</summary>
    public required IReadOnlyList<Resource> Claims { get; init; }

    /// <summary>What runs in place of the plugin, in a test.</summary>
    public IEndpoint? StandIn { get; init; }
}

internal sealed record RoutePlan(string Name, IReadOnlyList<string> FromEndpoints, IReadOnlyList<string> FromRoutes, IReadOnlyList<StepPlan> Steps, IReadOnlyList<string> To)
{
    public bool IsWrittenAs(RoutePlan other) =>
        FromEndpoints.SequenceEqual(other.FromEndpoints) && FromRoutes.SequenceEqual(other.FromRoutes) && To.SequenceEqual(other.To)
        && Steps.Select(step => step.Wording).SequenceEqual(other.Steps.Select(step => step.Wording));
}

/// <param name="Step">Its kind.</param>
/// <param name="Options">Its options record.</param>
/// <param name="Wording">Equal in two plans if the file says the same of the step, and the sources that it names are the same.</param>
internal sealed record StepPlan(Component Step, object Options, string Wording);

/// <summary>The options that the host gives to every endpoint.</summary>
internal sealed record EndpointOptions : ICheckedOptions
{
    public static readonly ByteSize DefaultQueue = ByteSize.FromMebibytes(1);

    /// <summary>Lets a message go back to the connection that it came from.</summary>
    public bool Echo { get; init; }

    /// <summary>Breaks loops through a peer that sends back what it is sent. Turn it off if a peer's own messages are taken for echoes.</summary>
    public bool DropEchoes { get; init; } = true;

    /// <summary>How much may wait for each connection. Past that, the oldest messages are dropped.</summary>
    public ByteSize Queue { get; init; } = DefaultQueue;

    /// <summary>The baud rate of a slow line behind this output, such as a Wi-Fi gateway's. A serial port knows its own.</summary>
    [Range(50, 100_000_000)]
    public int? LineRate { get; init; }

    /// <summary>On a slow line: how old a message may be by the time that it has been sent.</summary>
    public TimeSpan MaxAge { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>On a slow line that is over-full: the types that go first. Without it, those that steer the boat.</summary>
    public IReadOnlyList<TypePattern>? First { get; init; }

    public void Check(OptionCheck check)
    {
        if (MaxAge < TimeSpan.FromMilliseconds(100))
        {
            check.Error(nameof(MaxAge), "`max-age` must be at least 100ms");
        }

        if (Queue.Bytes is < 128 or > 256 << 20)
        {
            check.Error(nameof(Queue), "`queue` must be from 128B to 256MiB");
        }
    }
}
