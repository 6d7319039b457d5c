using System.Buffers;
using System.Runtime.CompilerServices;
using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183;

internal enum TagMode
{
    Strip,
    Keep,
    Add,
}

internal enum LineEnd
{
    Crlf,
    Lf,
}

/// <summary>Writes each sentence's metadata and line end around it, for an output that has asked for that.</summary>
internal sealed class TagSession(Nmea0183Protocol.Options options, TimeProvider clock, IOutput output) : Session
{
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly MessageBatch _lines = new();
    private readonly RecentTable<(Source Source, Label Group), (Label Sender, DateTime Time)> _firsts = new(1024);

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        _lines.Clear();
        foreach (var message in messages)
        {
            _lines.Add(Sentence.TryRead(message, out var sentence) ? message with { Bytes = Dress(message, sentence) } : message);
        }

        await output.WriteAsync(_lines, cancellationToken);
    }

    /// <summary>Stations often name themselves and the time on a payload's first fragment only, and the others must not contradict it.</summary>
    private (string Source, DateTime Time) OriginOf(scoped in Message message)
    {
        var own = (message.Source.Endpoint, message.Time);
        if (!AisSentence.IsFragment(message.Bytes))
        {
            return own;
        }

        var fragment = RadioTraits.FragmentOf(message);
        var key = (message.Source, fragment.Group.IsEmpty ? fragment.Key : fragment.Group);
        if (fragment.IsFirst)
        {
            _firsts.Set(key, (Label.Of(TagBlock.Of(message)['s']), message.Time));
        }

        return !fragment.IsFirst && _firsts.TryGet(key, out var first) ? (first.Sender.IsEmpty ? own.Endpoint : first.Sender.ToString(), first.Time) : own;
    }

    private ReadOnlySpan<byte> Dress(scoped in Message message, scoped Sentence sentence)
    {
        _line.ResetWrittenCount();
        TimeStamp.WriteLeading(message.Time, options.LeadingTime, _line);
        _line.Write(options is { KeepText: true, LeadingTime: null } ? message.Tags[Tags.Before] : default);
        options.Stamp?.Write(message.Source, clock, _line);
        if (options.Tags == TagMode.Add)
        {
            var (source, time) = OriginOf(message);
            TagBlock.Of(message).WriteCompleted(source, time, _line);
        }
        else if (options.Tags == TagMode.Keep)
        {
            _line.Write(TagBlock.Of(message).Text);
        }

        // After a sentence that has no sum, text would read as more fields.
        _line.Write(sentence.Text);
        _line.Write(options.KeepText && sentence.Text.Contains((byte)'*') ? message.Tags[Tags.After] : default);
        _line.Write(options.LineEnd == LineEnd.Lf ? "\n"u8 : "\r\n"u8);
        return _line.WrittenSpan;
    }
}
