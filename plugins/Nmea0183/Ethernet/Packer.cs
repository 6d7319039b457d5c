using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Unicode;
using Marine.Nmea;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Ethernet;

/// <summary>Puts each sentence in a datagram, behind a TAG block with our identity and line count. The sentences of one message share a datagram where they can.</summary>
internal sealed class Packer(string sfi, IOutput output, Action<string> drop) : IOutput
{
    private const int LastGroupCode = 99;
    private const int LongestBlock = 64;

    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly ArrayBufferWriter<byte> _datagram = new();
    private readonly MessageBatch _datagrams = new();
    private readonly RecentTable<(Source Source, Label Group), int> _codes = new(256);
    private int _count;
    private int _code;

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        Pack(messages);
        await output.WriteAsync(_datagrams, cancellationToken);
    }

    /// <summary>A message's place in its group, by the TAG block that it came with or else by its own first two fields.</summary>
    private static (int Number, int Count)? PlaceOf(in Message message)
    {
        if (TagBlock.Of(message) is { Part: not null } tags)
        {
            var text = tags['g'];
            return Utf8Parser.TryParse(text, out int line, out var length) && length < text.Length && Utf8Parser.TryParse(text[(length + 1)..], out int lines, out _) ? (line, lines) : null;
        }

        var sentence = new Sentence(message.Bytes);
        return message.Part != Part.Whole && sentence.GetInteger(2) is { } number && sentence.GetInteger(1) is { } count ? (number, count) : null;
    }

    private void Pack(MessageBatch messages)
    {
        _datagrams.Clear();
        var openCode = 0;
        foreach (var dressed in messages)
        {
            // What `tags` or `stamp` has put before the sentence would contradict our own block.
            var message = dressed with { Bytes = dressed.Bytes[Math.Max(dressed.Bytes.IndexOfAny("$!"u8), 0)..] };
            var code = WriteLine(message);
            if (Datagrams.Header.Length + _line.WrittenCount > Datagrams.Longest)
            {
                drop(DropReasons.TooLong);
                continue;
            }

            if (code == 0 || code != openCode || _datagram.WrittenCount + _line.WrittenCount > Datagrams.Longest)
            {
                Flush(message);
                _datagram.Write(Datagrams.Header);
            }

            _datagram.Write(_line.WrittenSpan);
            (_count, openCode) = ((_count % Datagrams.LastCount) + 1, code);
        }

        if (messages.Count > 0)
        {
            Flush(messages.First);
        }
    }

    /// <returns>The code of its group, or 0 if it has none.</returns>
    private int WriteLine(in Message message)
    {
        var (code, length) = (0, 0);
        Span<byte> block = stackalloc byte[LongestBlock];
        if (PlaceOf(message) is var (number, count))
        {
            var key = (message.Source, message.Part.Group);
            if (number == 1 || !_codes.TryGet(key, out code))
            {
                _codes.Set(key, code = _code = (_code % LastGroupCode) + 1);
            }

            Utf8.TryWrite(block, CultureInfo.InvariantCulture, $"g:{number}-{count}-{code},", out length);
        }

        Utf8.TryWrite(block[length..], CultureInfo.InvariantCulture, $"s:{sfi},n:{(_count % Datagrams.LastCount) + 1}", out var more);
        block = block[..(length + more)];
        _line.ResetWrittenCount();
        Utf8.TryWrite(_line.GetSpan(LongestBlock), CultureInfo.InvariantCulture, $@"\{block}*{Checksum.Of(block):X2}\", out length);
        _line.Advance(length);
        _line.Write(message.Bytes.TrimEnd("\r\n"u8));
        _line.Write("\r\n"u8);
        return code;
    }

    private void Flush(in Message cause)
    {
        if (_datagram.WrittenCount > 0)
        {
            _datagrams.Add(cause with { Bytes = _datagram.WrittenSpan, Tags = default });
            _datagram.ResetWrittenCount();
        }
    }
}
