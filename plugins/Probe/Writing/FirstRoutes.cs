namespace Marine.Plugins.Probe.Writing;

/// <summary>A first route file. It only reads what was found, and only writes to the network.</summary>
internal static class FirstRoutes
{
    private const string Nmea = "nmea0183";
    private const int NmeaPort = 10110;
    private const int HttpPort = 9110;
    private const int MostTypes = 12;

    public static string Dashboard => $"http://127.0.0.1:{HttpPort}/";

    /// <param name="findings">At least one.</param>
    /// <param name="failures">Why each other device is left out.</param>
    public static IEnumerable<string> Lines(IReadOnlyList<Finding> findings, IEnumerable<string> failures)
    {
        List<EndpointText> inputs =
        [
            .. findings.Select(finding => new EndpointText(finding)).GroupBy(input => input.Name)
                .SelectMany(alike => alike.Select((input, index) => index == 0 ? input : input with { Name = $"{input.Name}-{index + 1}" })),
        ];

        // Corrections mean nothing as sentences, so each kind has a server of its own.
        List<Service> services =
        [
            .. inputs.SelectMany(input => input.Finding.Survey.Found, (input, tally) => (Input: input, Protocol: tally.HasCorrections ? tally.Protocol.Name : Nmea))
                .GroupBy(feed => feed.Protocol, feed => feed.Input)
                .OrderBy(feeds => feeds.Key != Nmea)
                .Select((feeds, index) => new Service(feeds.Key, NmeaPort + index, [.. feeds.Distinct()])),
        ];
        return
        [
            "# Written by `marine-router init`. Nothing is sent to a serial port until you name it in a route's `to`.",
            "",
            "endpoints:",
            .. inputs.SelectMany(input => input.Lines(MostTypes).Select(line => $"  {line}").Append("")),
            .. failures.SelectMany(failure => new[] { $"  {Yaml.Comment($"Left out: {failure}")}", "" }),
            "  # Any plotter or app on the network may connect and listen. `allow: [192.168.4.0/24]` limits who.",
            .. services.Select(service => $"  {service.Server}: {{ type: tcp-server, port: {service.Port}, protocol: {service.Protocol} }}"),
            "",
            "routes:",
            .. services.SelectMany(service => service.Route),
            "",
            $"# The dashboard is at {Dashboard}. Add `bind: 0.0.0.0` to see it from a phone.",
            $"http: {{ port: {HttpPort} }}",
        ];
    }

    /// <summary>A TCP server of one protocol, and the inputs that feed it.</summary>
    private sealed record Service(string Protocol, int Port, IReadOnlyList<EndpointText> Inputs)
    {
        public string Server => Protocol == Nmea ? "network" : $"{Protocol}-server";

        public IEnumerable<string> Route =>
        [
            $"  {(Protocol == Nmea ? "boat" : $"{Protocol}-corrections")}:",
            $"    from: {Yaml.List([.. Inputs.Select(input => input.Name)])}",
            "    steps:",
            "      - checksum: verify",
            .. Inputs.SelectMany(input => input.Finding.Protocols).All(protocol => protocol.Name == Protocol) ? Array.Empty<string>() : [$"      - convert: {Protocol}"],
            $"    to: {Server}",
        ];
    }
}
