using System.Buffers;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Testing;

namespace Marine.Router.Fuzz;

/// <summary>What must hold of any protocol for any bytes. A law that is broken throws, as does the code under test if it is at fault.</summary>
internal static class Laws
{
    public static void KeepAll(Form form, ReadOnlySpan<byte> bytes)
    {
        var messages = form.IsMarked ? CuttingChangesNothing(form.Protocol, bytes, new Random(bytes.Length)) : Reception.Of(form.Protocol, bytes).Messages;
        TraitsAreAnswered(messages);
        DecodeAndEncodeAgree(messages);
        ConversionsAreWellFormed(messages);
    }

    public static MessageBatch CuttingChangesNothing(Protocol protocol, ReadOnlySpan<byte> bytes, Random random)
    {
        var longest = 1 << random.Next(8);
        var (whole, cut) = (Reception.Of(protocol, bytes), Reception.Of(protocol, bytes, () => 1 + random.Next(longest)));
        Require(whole.Frames.SequenceEqual(cut.Frames), () => $"in one read it gives\n{Show(whole.Frames.Except(cut.Frames))}\nand in pieces\n{Show(cut.Frames.Except(whole.Frames))}");
        return whole.Messages;
    }

    public static void TraitsAreAnswered(MessageBatch messages)
    {
        var room = new ArrayBufferWriter<byte>();
        foreach (var message in messages)
        {
            var protocol = message.Protocol;
            var frame = message.Bytes;
            _ = (message.Type, message.Address, message.Part, protocol.SenderOf(frame), protocol.VariantOf(frame), protocol.SubjectOf(frame), protocol.HealthOf(frame));
            _ = (protocol.RoleOf(frame), protocol.EpochOf(message), protocol.ReceiverOf(message), protocol.TimeOfDayIn(frame), protocol.IsCorrection(frame), protocol.Verify(frame));
            _ = (protocol.IsFragment(frame) ? protocol.FragmentOf(message) : default, protocol.TrySeal(frame, room));
            protocol.WriteContent(frame, room);
        }
    }

    /// <summary>A record that is encoded gives one message, and that decodes to the same fields.</summary>
    /// <returns>How many records were encoded.</returns>
    public static int DecodeAndEncodeAgree(MessageBatch messages)
    {
        var (decoders, again, first, second, frame, count) = (new Decoders(), new Decoders(), new Record(), new Record(), new ArrayBufferWriter<byte>(), 0);
        foreach (var message in messages)
        {
            frame.ResetWrittenCount();
            var protocol = decoders.Decode(message, first).IsPass ? (message.Protocol.HoldsRecords ? message.Protocol : Host.Find(first.Protocol)) : null;
            if (protocol?.Encode(first, frame).IsPass == true)
            {
                var verdict = again.Decode(message with { Bytes = frame.WrittenSpan, Protocol = protocol }, second);
                var text = Wire.Text(message.Bytes);

                // A sentence gives up decimals to keep within 82 characters.
                var slack = protocol.Name == "nmea0183" && frame.WrittenCount > 60 ? 0.051 : 0;
                Require(verdict.IsPass && (protocol.Name == "signalk" ? HaveSameReadings(first, second) : first.Type == second.Type) && AreAlike(first.Fields, second.Fields, slack), () => $"{Show([text])}\ndecodes to {Show(first)}which encodes to {verdict.Reason} {Show(second)}");
                count++;
            }
        }

        return count;
    }

    /// <summary>Whatever is made of a message, the other protocol's framer finds exactly that, so nothing on the wire can end a frame or start another.</summary>
    public static void ConversionsAreWellFormed(MessageBatch messages)
    {
        var made = new MessageBatch();
        foreach (var to in Host.Protocols.Where(to => messages.Count > 0 && to.Name != messages.First.Protocol.Name))
        {
            var converter = new Converter(new() { To = to, Commands = true }, Host.Services);
            made.Clear();
            foreach (var message in messages)
            {
                converter.Apply(message, new Emitter(made));
            }

            var found = Reception.Of(to, Transmission.Of(to, made));
            Require(found.Drops == 0 && found.Messages.Count == made.Count, () => $"{made.Count} messages of {to} are read as {found.Messages.Count} and {found.Drops} drops:\n{Show([Wire.Text(made.Bytes.Span)])}");
        }
    }

    // What a message leaves out is encoded as the field's usual value, where it has no way to say "not available".
    private static bool AreAlike(Value one, Value other, double slack) =>
        one.IsNull ? true
        : one.Number is { } number ? Math.Abs(number - other.Number ?? double.NaN) <= slack + (1e-6 * Math.Max(1, Math.Abs(number)))
        : one.List is { } list ? list.Count == other.List?.Count && list.Zip(other.List).All(pair => AreAlike(pair.First, pair.Second, slack))
        : one.Map is { } map ? map.All(field => MayChange(field.Name, field.Value, other[field.Name]) || AreAlike(field.Value, other[field.Name], slack))
        : (one.Flag, one.Text) == (other.Flag, other.Text);

    // A delta's content is its readings. Its type is only the name of the first, which may be one that was refused.
    private static bool HaveSameReadings(Record one, Record other) =>
        one.Readings.Context == other.Readings.Context && one.Readings.Span.ToArray().All(pair => AreAlike(pair.Value, other.Readings[pair.Reading], slack: 0));

    /// <summary>What encoding tidies on purpose.</summary>
    private static bool MayChange(string name, Value from, Value to) => name switch
    {
        "length" or "invalid" => true,
        "channel" => from.Text is { } letter && string.Equals(letter, to.Text, StringComparison.OrdinalIgnoreCase),

        // Bits are made up to whole bytes.
        "data" => from.Text?.Split(':')[^1] == to.Text?.Split(':')[^1] && from.Text is not null,

        // A time before 2000 is from a clock that has not been set, and MMSI 0 is nobody.
        "timestamp" => from.Text is [< '2', ..],
        _ => name.StartsWith("mmsi", StringComparison.Ordinal) && from.Number == 0,
    };

    private static void Require(bool holds, Func<string> describe)
    {
        if (!holds)
        {
            throw new BrokenLawException(describe());
        }
    }

    private static string Show(IEnumerable<string> frames) =>
        string.Join('\n', frames.Take(5).Select(frame => string.Concat(frame.Take(1000).Select(letter => letter is >= ' ' and <= '~' ? $"{letter}" : $"<{(int)letter:X2}>"))));

    private static string Show(Record record)
    {
        var line = new ArrayBufferWriter<byte>();
        Host.Find("json").Encode(record, line);
        return Wire.Text(line.WrittenSpan);
    }
}
