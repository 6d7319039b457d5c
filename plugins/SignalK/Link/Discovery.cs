using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Web;
using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Link;

/// <summary>How apps find a server and its stream, and what it first says of itself.</summary>
internal static class Discovery
{
    public const string ServerName = "marine-router";

    private const string SpecificationVersion = "1.8.2";
    private const string StreamPath = "/signalk/v1/stream";
    private const string ApiPath = "/signalk/v1/api";

    private static string ServerVersion => typeof(Discovery).Assembly.GetName().Version!.ToString(3);

    public static byte[] Hello(string self, DateTime now) => Encoding.UTF8.GetBytes(new JsonObject
    {
        ["name"] = ServerName,
        ["version"] = SpecificationVersion,
        ["self"] = self,
        ["roles"] = new JsonArray("master", "main"),
        ["timestamp"] = Readings.Time(now).Text,
    }.ToJsonString() + "\n");

    public static string? DocumentAt(Uri request, string self) => request.AbsolutePath.TrimEnd('/') switch
    {
        "/signalk" => new JsonObject
        {
            ["endpoints"] = new JsonObject
            {
                ["v1"] = new JsonObject
                {
                    ["version"] = SpecificationVersion,
                    ["signalk-http"] = $"http://{request.Authority}{ApiPath}/",
                    ["signalk-ws"] = $"ws://{request.Authority}{StreamPath}",
                },
            },
            ["server"] = new JsonObject { ["id"] = ServerName, ["version"] = ServerVersion },
        }.ToJsonString(),
        var path when $"{path}/".StartsWith($"{ApiPath}/", StringComparison.Ordinal) => PartOfModel(Uri.UnescapeDataString(path[ApiPath.Length..]), self)?.ToJsonString(),
        _ => null,
    };

    public static Service[] ServicesOver(Transport transport, string self)
    {
        string[] text = ["txtvers=1", "roles=master,main", $"self={self[Contexts.Vessels.Length..]}", $"swname={ServerName}", $"swvers={ServerVersion}"];
        return transport == Transport.Tcp ? [new("_signalk-tcp._tcp", text)] : [new("_signalk-ws._tcp", text), new("_signalk-http._tcp", text)];
    }

    /// <returns>The contexts that a client is sent until it says otherwise, or null for none. One that knows nothing of Signal K's URLs gets all.</returns>
    public static string? FirstSubscriptionOf(Uri? request) => HttpUtility.ParseQueryString(request?.Query ?? "")["subscribe"] switch
    {
        "none" => null,
        "all" => "*",
        null when request?.AbsolutePath.TrimEnd('/') != StreamPath => "*",
        _ => Contexts.Own,
    };

    /// <summary>Unless told not to, a server starts with the last value of every path, which may be days old and would be converted as new.</summary>
    public static Uri StreamAt(Uri url)
    {
        var isBare = url.AbsolutePath.TrimEnd('/') is "" or "/signalk";
        var query = HttpUtility.ParseQueryString(url.Query);
        if (isBare)
        {
            query["subscribe"] ??= "all";
        }

        query["sendCachedValues"] ??= "false";
        return new UriBuilder(url) { Path = isBare ? StreamPath : url.AbsolutePath, Query = query.ToString() }.Uri;
    }

    /// <summary>The model has no values, only who we are, which many apps ask before they stream.</summary>
    private static JsonNode? PartOfModel(string path, string self)
    {
        var id = self[Contexts.Vessels.Length..];
        var boat = Contexts.MmsiIn(self) is { } mmsi ? new JsonObject { ["mmsi"] = mmsi.ToString(CultureInfo.InvariantCulture) } : new JsonObject { ["uuid"] = id };
        JsonNode? node = new JsonObject { ["version"] = SpecificationVersion, ["self"] = self, ["vessels"] = new JsonObject { [id] = boat } };
        foreach (var key in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            node = key == "self" && node == boat.Parent ? boat : (node as JsonObject)?[key];
        }

        return node;
    }
}
