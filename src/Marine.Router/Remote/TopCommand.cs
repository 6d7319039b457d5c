using System.CommandLine;
using System.Globalization;
using Marine.Router.Commands;
using Marine.Router.Core.Watching;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Remote;

internal static class TopCommand
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private static readonly Option<bool> Once = new("--once") { Description = "Prints one table, as it does when its output is not a terminal." };

    private static ReadOnlySpan<byte> ClearScreen => "\e[H\e[J"u8;

    public static Command Create()
    {
        var command = new Command("top", "Shows a running router's rates, drops and faults, every second.") { RouterClient.Where, Once };
        command.SetAction((arguments, _) => RouterClient.RunAsync(arguments, (router, stop) => RunAsync(router, arguments.GetValue(Once) || Console.IsOutputRedirected, stop)));
        return command;
    }

    private static async Task<int> RunAsync(RouterClient router, bool isOnce, CancellationToken stop)
    {
        var before = await router.GetStatusAsync(stop);
        do
        {
            await Task.Delay(Interval, stop);
            var now = await router.GetStatusAsync(stop);
            StandardOutput.Write(isOnce ? default : ClearScreen);
            RouterClient.Print(new Frame(before, now).Lines());
            before = now;
        }
        while (!isOnce);

        return ExitCode.Done;
    }

    /// <summary>What has happened between two looks.</summary>
    private sealed class Frame(Status before, Status now)
    {
        public IEnumerable<string> Lines() =>
        [
            .. Table(["ENDPOINT", "TYPE", "STATE", "LINKS", "IN/S", "OUT/S", "DROP/S", "LOAD", "DROPPED"], [.. now.Endpoints.Select(Row)]),
            "",
            .. Table(["ROUTE", "IN/S", "OUT/S", "DROP/S", "DROPPED"], [.. now.Routes.Select(Row)]),
            "",
            .. now.Endpoints.Where(endpoint => endpoint.LastError is not null)
                .Select(endpoint => $"{endpoint.Name}, {endpoint.LastErrorSeconds:0} s ago: {endpoint.LastError}"),
            .. now.Refusal is null ? [] : new[] { $"not reloaded: {now.Refusal}" },
        ];

        private static IEnumerable<string> Table(string[] head, List<string[]> rows) =>
            rows.Prepend(head).Select(row => string.Join("  ", row.Select((cell, i) => cell.PadRight(rows.Append(head).Max(other => other[i].Length)))).TrimEnd());

        private static string Totals(Dictionary<string, long> dropped) =>
            string.Join(", ", dropped.OrderByDescending(drop => drop.Value).Select(drop => $"{drop.Key} {drop.Value}"));

        private string[] Row(EndpointStatus endpoint)
        {
            var old = before.Endpoints.FirstOrDefault(other => other.Name == endpoint.Name) ?? endpoint;
            return
            [
                endpoint.Name,
                endpoint.Type,
                endpoint.State is EndpointState.Silent or EndpointState.Down or EndpointState.Failed ? $"{endpoint.State}".ToUpperInvariant() : $"{endpoint.State}".ToLowerInvariant(),
                $"{endpoint.Connections}",
                endpoint.IsRead ? Rate(endpoint.MessagesIn - old.MessagesIn) : "-",
                endpoint.IsWritten ? Rate(endpoint.MessagesOut - old.MessagesOut) : "-",
                Rate(endpoint.Dropped.Values.Sum() - old.Dropped.Values.Sum()),
                endpoint.LineRate is { } line ? $"{100 * PerSecond(endpoint.BytesOffered - old.BytesOffered) / line:0} %" : "-",
                Totals(endpoint.Dropped),
            ];
        }

        private string[] Row(RouteStatus route)
        {
            var old = before.Routes.FirstOrDefault(other => other.Name == route.Name) ?? route;
            return [route.Name, Rate(route.MessagesIn - old.MessagesIn), Rate(route.MessagesOut - old.MessagesOut), Rate(route.Dropped.Values.Sum() - old.Dropped.Values.Sum()), Totals(route.Dropped)];
        }

        // A reload starts a changed endpoint's counts again.
        private double PerSecond(long rise) => Math.Max(0, rise) / (now.Seconds - before.Seconds);

        private string Rate(long rise) => PerSecond(rise).ToString("0", CultureInfo.InvariantCulture);
    }
}
