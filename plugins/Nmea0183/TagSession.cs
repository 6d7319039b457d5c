using System.Buffers;
using System.Runtime.CompilerServices;
using Marine.Nmea;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea0183;

internal enum TagMode
{
    Strip,
    Keep,
    Add,
}

/// <summary>Writes each sentence's metadata around it, for an output that has asked for that.</summary>
internal sealed class TagSession(TagMode mode, bool keepText, IOutput output) : Session
{
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly MessageBatch _lines = new();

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

    private ReadOnlySpan<byte> Dress(scoped in Message message, scoped Sentence sentence)
    {
        _line.ResetWrittenCount();
        _line.Write(keepText ? message.Tags[Tags.Before] : default);
        if (mode == TagMode.Add)
        {
            TagBlock.Of(message).WriteCompleted(message.Source.Endpoint, message.Time, _line);
        }
        else if (mode == TagMode.Keep)
        {
            _line.Write(TagBlock.Of(message).Text);
        }

        // After a sentence that has no sum, text would read as more fields.
        _line.Write(sentence.Text);
        _line.Write(keepText && sentence.Text.Contains((byte)'*') ? message.Tags[Tags.After] : default);
        _line.Write("\r\n"u8);
        return _line.WrittenSpan;
    }
}
