using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Techsas.Publishing;

/// <summary>A data message, with all that is needed to understand it.</summary>
internal sealed record Sample(Device Device, Description Description, XElement Message);

/// <summary>Makes samples of messages of any protocol. TECHSAS brings its own devices and descriptions; for the rest, each input is a device and each address a frame.</summary>
internal sealed class Sampler(IReadOnlyDictionary<string, DeviceOptions>? devices, Action<string> drop)
{
    private const int MostFrames = 512;

    private readonly Catalogue _catalogue = new();
    private readonly Decoders _decoders = new();
    private readonly Record _record = new();
    private readonly Dictionary<string, Device> _devices = [];
    private readonly RecentTable<(string Input, string Protocol, string? Talker, string Type, string? Subtype), Shape> _shapes = new(MostFrames);

    /// <returns>Null if the message holds no data, or has been dropped.</returns>
    public Sample? Take(in Message message)
    {
        if (message.Protocol.Name == TechsasProtocol.ProtocolName)
        {
            return Xml.Parse(message.Bytes) is { } root ? Relay(root) : Drop(DropReasons.Malformed);
        }

        var verdict = _decoders.Decode(message, _record);
        return verdict.IsPass ? Publish(message) : verdict.Reason is { } reason ? Drop(reason) : null;
    }

    private static Device Describe(string id, string sourceType, DeviceOptions options) => new(Xml.Element(
        "device",
        ("deviceid", id),
        ("devicename", options.Name ?? id),
        ("sourcetype", sourceType),
        ("position", options.Position),
        ("x", options.X),
        ("y", options.Y),
        ("z", options.Z),
        ("firstusedate", options.FirstUsed),
        ("installdate", options.Installed),
        ("latestcalibrationdate", options.Calibrated),
        ("calibrationparameters", options.CalibrationParameters),
        ("workingparameters", options.WorkingParameters)));

    private Sample? Relay(XElement root)
    {
        if (root.Kind != Xml.Message)
        {
            _catalogue.Learn(root);
            return null;
        }

        return _catalogue.Describe(root) is { } description ? new(_catalogue.DeviceOf(root), description, root) : Drop("no-description");
    }

    private Sample? Publish(in Message message)
    {
        // Subtypes have little in common, so each has a frame of its own unless their type is listed as one.
        var input = message.Source.Endpoint;
        var subtype = _record.Fields["subtype"].Text is { } word && Listed(input, _record.Talker + _record.Type) is null && Listed(input, _record.Type) is null ? $"_{word}" : null;
        var key = (input, _record.Protocol, _record.Talker, _record.Type, subtype);
        if (!_shapes.TryGet(key, out var shape))
        {
            _shapes.Set(key, shape = CreateShape(input, message.Protocol.Name, _record.Type + subtype));
        }

        return shape.Fill(_record, message.Time, drop);
    }

    private FrameOptions? Listed(string input, string name) =>
        devices?.GetValueOrDefault(input)?.Frames?.FirstOrDefault(frame => frame.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    private Shape CreateShape(string input, string protocol, string type)
    {
        var options = devices?.GetValueOrDefault(input) ?? new();
        var sourceType = options.SourceType ?? Names.Safe($"U_{protocol}");
        if (!_devices.TryGetValue(input, out var device))
        {
            _devices[input] = device = Describe(options.Id ?? Names.Safe(input), sourceType, options);
        }

        // A numbered type, as AIS has, is no name by itself.
        var address = type is [var first, ..] && char.IsAsciiLetter(first) ? _record.Talker + type : $"{_record.Protocol}_{type}";
        var frame = Listed(input, address) ?? Listed(input, type) ?? new();
        return new Shape(device, frame.Name ?? Names.Unique(address, _ => false), sourceType, frame);
    }

    private Sample? Drop(string reason)
    {
        drop(reason);
        return null;
    }
}
