using System.Buffers;
using System.Globalization;
using Marine.Plugins.Fastnet.Frames;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>Makes a frame of a record's type and fields.</summary>
internal static class FrameEncoder
{
    /// <summary>The first NMEA display, which is how outside data gets onto a real bus.</summary>
    private const byte UsualSender = 0x60;

    public static Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        if (record.Type.Length != 2
            || !byte.TryParse(record.Type, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var command))
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var (fields, reader, payload) = (record.Fields, new FieldReader(), new ArrayBufferWriter<byte>());
        if (reader.Hex(fields[Record.Raw]) is { } raw)
        {
            reader.AllowOnly(fields, "to", "from", Record.Raw);
            payload.Write(raw);
        }
        else if (command == Frame.DataCommand)
        {
            WriteChannels(fields, reader, payload);
        }
        else if (command == Frame.PositionCommand)
        {
            PositionText.Encode(fields, reader, payload);
        }
        else
        {
            reader.Require(false, DropReasons.UnknownType);
        }

        var (to, from) = (reader.Byte(fields["to"]) ?? Frame.Everyone, reader.Byte(fields["from"]) ?? UsualSender);
        reader.Require(payload.WrittenCount <= Frame.MaxPayload, DropReasons.TooLong);
        reader.Require(Frame.IsPossible(from, payload.WrittenCount, command), DropReasons.OutOfRange);
        if (reader.Fault is { } fault)
        {
            return Verdict.Drop(fault);
        }

        Frame.Write(to, from, command, payload.WrittenSpan, destination);
        return Verdict.Pass;
    }

    private static void WriteChannels(Fields fields, FieldReader reader, IBufferWriter<byte> payload)
    {
        reader.AllowOnly(fields, "to", "from", "channels");
        reader.Require(fields["channels"].List is not null, DropReasons.Malformed);
        foreach (var channel in fields["channels"].List ?? [])
        {
            ItemEncoder.Encode(channel.Map ?? [], reader).WriteTo(payload);
        }
    }
}
