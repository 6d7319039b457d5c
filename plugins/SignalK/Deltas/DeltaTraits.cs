using System.Buffers;
using System.Text;
using Marine.Plugins.SignalK.Conversion;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.SignalK.Deltas;

/// <summary>What generic steps and queues need to know of a delta, which has no type but its paths.</summary>
internal static class DeltaTraits
{
    private const string Target = "target";
    private const string Position = "position";
    private const string Notifications = "notifications";

    [ThreadStatic]
    private static JsonLine? s_content;

    /// <summary>The branch that its first path is on, such as <c>depth</c> or <c>propulsion</c>. A fix is a <c>position</c> whatever comes first.</summary>
    public static string KindOf(Delta delta) =>
        delta.Context is not null ? Target
        : delta.Values.Any(item => item.Path == Reading.Position.Path) ? Position
        : delta.Values.FirstOrDefault().Path?.Split('.', 3) switch
        {
            null => "meta",
            [""] => "vessel",
            ["navigation" or "environment", var branch, ..] => branch,
            var path => path[0],
        };

    public static Label TypeOf(Delta delta) => Label.Of(Encoding.ASCII.GetBytes(KindOf(delta)));

    /// <summary>A delta replaces only one with the same paths, from the same instrument, about the same vessel.</summary>
    public static Label VariantOf(Delta delta) =>
        Label.Of((long)Fingerprint.Of(Encoding.UTF8.GetBytes(string.Join('\n', [delta.Context, delta.Source, .. delta.Values.Select(Delta.NameOf)]))));

    public static Label SubjectOf(Delta delta) => KindOf(delta) switch
    {
        Position or "gnss" or "speedOverGround" or "courseOverGroundTrue" or "courseOverGroundMagnetic" => Subjects.Position,
        "headingTrue" or "headingMagnetic" or "headingCompass" => Subjects.Heading,
        _ => TypeOf(delta),
    };

    public static Health HealthOf(Delta delta)
    {
        var readings = new Readings();
        DeltaDecoder.Read(delta, readings);
        return Subjects.HealthOf(SubjectOf(delta), readings);
    }

    // Servers repeat the notifications that are at rest as often as any reading.
    public static Role RoleOf(Delta delta) =>
        delta.Values.Any(item => item.Path.StartsWith(Notifications, StringComparison.Ordinal) && item.Value["state"].Text is not (null or "normal" or "nominal")) ? Role.Alarm
        : KindOf(delta) switch
        {
            Target => Role.Event,
            "meta" or "vessel" or "design" => Role.Bulk,
            "course" or "courseRhumbline" or "courseGreatCircle" => Role.Steering,
            _ => Role.Report,
        };

    /// <summary>A server hands a delta back with another source and time, and with its numbers written its own way.</summary>
    public static void WriteContent(Delta delta, IBufferWriter<byte> destination)
    {
        var line = s_content ??= new JsonLine();
        line.Clear();
        line.AddItem(delta.Context);
        foreach (var (path, value) in delta.Values)
        {
            line.AddItem(path);
            line.AddItem(value);
        }

        foreach (var update in delta.Updates)
        {
            if (!update["meta"].IsNull)
            {
                line.AddItem(update["meta"]);
            }
        }

        destination.Write(line.Written);
    }
}
