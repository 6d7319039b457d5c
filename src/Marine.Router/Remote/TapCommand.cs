using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Marine.Router.Commands;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Watching;

namespace Marine.Router.Remote;

internal static class TapCommand
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private static readonly Argument<string[]> Names = new("NAME") { Description = "Endpoints or routes.", Arity = ArgumentArity.OneOrMore };
    private static readonly Option<bool> Dropped = new("--dropped") { Description = "Shows only what is dropped." };
    private static readonly Option<bool> Json = new("--json") { Description = "Writes a JSON object for each message, with its decoded record." };
    private static readonly Option<uint?> Count = new("--count") { Description = "Stops after this many lines.", HelpName = "N" };

    public static Command Create()
    {
        var command = new Command("tap", "Shows the messages at a running router's endpoints or routes, and why any are dropped.") { Names, RouterClient.Where, Dropped, Json, Count };
        command.SetAction((arguments, _) => RouterClient.RunAsync(arguments, (router, stop) => RunAsync(arguments, router, stop)));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult arguments, RouterClient router, CancellationToken stop)
    {
        var status = await router.GetStatusAsync(stop);
        Point[] all = [.. status.Endpoints.Select(endpoint => new Point("endpoint", endpoint.Name)), .. status.Routes.Select(route => new Point("route", route.Name))];
        var names = arguments.GetRequiredValue(Names);
        if (names.Except(all.Select(point => point.Name)).FirstOrDefault() is { } unknown)
        {
            await Console.Error.WriteLineAsync($"marine-router: {Words.Printable(Words.Unknown("endpoint or route", unknown, all.Select(point => point.Name)))}");
            return ExitCode.BadUsage;
        }

        var points = Array.FindAll(all, point => names.Contains(point.Name));
        foreach (var point in points)
        {
            point.Cursor = (await router.WatchAsync(point.Kind, point.Name, after: 0, most: 0, stop)).Cursor;
        }

        await Console.Error.WriteLineAsync(Words.Printable($"watching {Words.List([.. points.Select(point => $"{point.Kind} {point.Name}")])}"));
        for (long left = arguments.GetValue(Count) ?? long.MaxValue; left > 0;)
        {
            await Task.Delay(Interval, stop);
            List<(Sighting Seen, Point Point)> seen = [];
            foreach (var point in points)
            {
                seen.AddRange((await LookAsync(router, point, stop)).Where(one => IsShown(one, point, arguments.GetValue(Dropped))).Select(one => (one, point)));
            }

            // One point's messages are in the order that they passed, which a log's time stamps may not be.
            var lines = (points.Length > 1 ? seen.OrderBy(one => one.Seen.Time) : seen.AsEnumerable()).Take((int)Math.Min(left, int.MaxValue))
                .Select(one => arguments.GetValue(Json) ? AsJson(one.Seen, one.Point) : AsText(one.Seen, points.Length > 1 ? one.Point : null)).ToList();
            RouterClient.Print(lines);
            left -= lines.Count;
        }

        return ExitCode.Done;
    }

    // All that enters a route shows again as what it sends on or drops.
    private static bool IsShown(Sighting seen, Point point, bool onlyDropped) =>
        seen.Outcome.Side == Side.Dropped || (!onlyDropped && (point.Kind, seen.Outcome.Side) != ("route", Side.In));

    private static async Task<IReadOnlyList<Sighting>> LookAsync(RouterClient router, Point point, CancellationToken stop)
    {
        var sights = await router.WatchAsync(point.Kind, point.Name, point.Cursor, Catch.MostMessages, stop);
        point.Cursor = sights.Cursor;
        if (sights.Missed > 0)
        {
            await Console.Error.WriteLineAsync(Words.Printable($"{point.Name}: {sights.Missed} came too fast to be shown"));
        }

        return sights.Messages;
    }

    private static string AsText(Sighting seen, Point? point)
    {
        var (side, reason, step) = seen.Outcome;
        var why = reason is null ? "" : $"  [{reason}{(step is null ? "" : $", at step {step}")}]";
        var what = seen.Raw ?? (seen.Count > 1 ? $"({seen.Count})" : "-");
        return $"{seen.Time.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture)} {(point is null ? "" : $"{point.Name} ")}{NameOf(side),-7} {what}{why}";
    }

    private static string AsJson(Sighting seen, Point point) => new JsonObject
    {
        ["time"] = seen.Time,
        [point.Kind] = point.Name,
        ["side"] = NameOf(seen.Outcome.Side),
        ["reason"] = seen.Outcome.Reason,
        ["step"] = seen.Outcome.Step,
        ["count"] = seen.Count,
        ["source"] = seen.Source,
        ["raw"] = seen.Raw,
        ["record"] = seen.Record is null ? null : JsonNode.Parse(seen.Record),
    }.ToJsonString();

    private static string NameOf(Side side) => side.ToString().ToLowerInvariant();

    private sealed record Point(string Kind, string Name)
    {
        public long Cursor { get; set; }
    }
}
