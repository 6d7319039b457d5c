using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Research.Lines;

internal enum LineEnd
{
    Crlf,
    Lf,
}

/// <summary>Gives each line the time stamp and the line end that an output has asked for.</summary>
internal sealed class LineSession(TextProtocol.Options options, IOutput output) : Session
{
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly MessageBatch _lines = new();

    public override ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        _lines.Clear();
        foreach (var message in messages)
        {
            _lines.Add(message.Protocol.Name == TextProtocol.ProtocolName ? message with { Bytes = Dress(message) } : message);
        }

        return output.WriteAsync(_lines, cancellationToken);
    }

    private ReadOnlySpan<byte> Dress(scoped in Message message)
    {
        _line.ResetWrittenCount();
        TimeStamp.WriteLeading(message.Time, options.LeadingTime, _line);
        _line.Write(message.Bytes.TrimEnd("\r\n"u8));
        _line.Write(options.LineEnd == LineEnd.Lf ? "\n"u8 : "\r\n"u8);
        return _line.WrittenSpan;
    }
}
