using System.Buffers;
using System.Globalization;
using Marine.Plugins.Ais.Layouts;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Records;

/// <summary>Makes a payload of a record.</summary>
internal static class PayloadEncoder
{
    public const string Channel = "channel";
    public const string Own = "own";

    /// <summary>What gpsd puts beside the fields, so that its output can be given as it is.</summary>
    private static readonly string[] Bookkeeping = ["class", "device", "type", "scaled"];

    private static readonly string[] OfBothParts = [.. Bookkeeping, "repeat", "mmsi", Channel, Own];

    public static Verdict Encode(MessageTypes types, Record record, IBufferWriter<byte> destination)
    {
        if (!int.TryParse(record.Type, NumberStyles.None, CultureInfo.InvariantCulture, out var type) || type >= 1 << MessageTypes.TypeBits)
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var verdict = Verdict.Pass;
        foreach (var fields in type == 24 && record.Fields["part"].IsNull ? PartsOf(record.Fields) : [record.Fields])
        {
            verdict = verdict.IsPass ? Encode(types, type, record, new FieldSource(fields), destination) : verdict;
        }

        return verdict;
    }

    private static Verdict Encode(MessageTypes types, int type, Record record, FieldSource source, IBufferWriter<byte> destination)
    {
        var talker = record.Talker?.ToUpperInvariant() ?? "AI";
        source.Require(Talkers.IsValid(talker) || talker == "--", DropReasons.Malformed);
        var isOwn = source.TakeNumber(Own) == 1;
        var channel = source.TakeText(Channel)?.ToUpperInvariant() ?? (isOwn ? "" : "A");
        source.Require(channel.Length <= 1 && channel.All(char.IsAsciiLetterOrDigit), DropReasons.Malformed);
        source.Require(source.Take("scaled").Flag != false, "not-scaled");
        source.Ignore(Bookkeeping);

        var bits = new BitWriter().Write(type, MessageTypes.TypeBits);
        types[type].Write(source, bits);
        source.Require(bits.Length <= MessageTypes.LongestOf(type), DropReasons.TooLong);
        if (source.Conclude(record) is { IsPass: false } refused)
        {
            return refused;
        }

        // The radio sends whole bytes, but a binary payload is known by its length.
        bits.Pad(MessageTypes.EndsInData(type) ? 1 : 8);
        Transmission.Write(new Envelope((talker[0], talker[1]), channel is [var letter] ? letter : null, isOwn), bits, destination);
        return Verdict.Pass;
    }

    /// <summary>A type 24 that names no part is whichever parts it has values for.</summary>
    private static IEnumerable<Fields> PartsOf(Fields fields)
    {
        var own = fields.Where(field => !field.Value.IsNull && !OfBothParts.Contains(field.Name)).ToLookup(field => field.Name == "shipname" ? "A" : "B");
        foreach (var name in own.Select(part => part.Key).Order().DefaultIfEmpty("A"))
        {
            var part = new Fields { { "part", name } };
            foreach (var (key, value) in fields.Where(field => OfBothParts.Contains(field.Name)).Concat(own[name]))
            {
                part.Add(key, value);
            }

            yield return part;
        }
    }
}
