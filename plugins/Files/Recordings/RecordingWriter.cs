using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Storage;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files.Recordings;

/// <summary>Turns messages into records.</summary>
/// <param name="output">Takes the records.</param>
internal sealed class RecordingWriter(IBufferWriter<byte> output)
{
    /// <summary>How many of the latest sources a reader must remember.</summary>
    public const int MostSources = 4096;

    /// <summary>A source is named again after this many of its messages, so that damage to one naming does not last.</summary>
    private const int MessagesPerNaming = 1000;

    private const int LongestName = byte.MaxValue;

    private readonly ArrayBufferWriter<byte> _record = new();
    private readonly RecentTable<Source, Known> _sources = new(MostSources / 4);
    private uint _lastNumber;

    /// <summary>Whether a message fits in a record.</summary>
    public static bool Fits(in Message message) => RoughSizeOf(message) <= RecordFraming.LongestRecord;

    /// <summary>About the most that a message adds to a recording.</summary>
    public static int RoughSizeOf(in Message message) => message.Bytes.Length + message.Tags.Packed.Length + (2 * LongestName);

    /// <summary>Starts a file, which names its sources anew so that it can be read alone. Their numbers stay.</summary>
    public void WriteHeader()
    {
        _sources.ForEach(source => source.UntilNaming = 0);
        _record.WriteNumber((byte)Kind.Header);
        _record.Write(Format.Signature);
        _record.WriteNumber(Format.Version);
        RecordFraming.End(_record, output);
    }

    public void Write(in Message message)
    {
        var source = Find(message.Source);
        if (source.UntilNaming-- == 0)
        {
            Name(message.Source, source.Number);
            source.UntilNaming = MessagesPerNaming - 1;
        }

        _record.WriteNumber((byte)Kind.Message);
        _record.WriteNumber((message.Time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);
        _record.WriteNumber(message.Received.Ticks / TimeSpan.TicksPerMicrosecond);
        _record.WriteNumber(source.Number);
        _record.WriteText(message.Protocol.Name);
        _record.WriteNumber(message.Tags.Packed.Length);
        _record.Write(message.Tags.Packed);
        _record.Write(message.Bytes);
        RecordFraming.End(_record, output);
    }

    private Known Find(Source source)
    {
        if (!_sources.TryGet(source, out var known))
        {
            _sources.Set(source, known = new Known(++_lastNumber));
        }

        return known;
    }

    private void Name(Source source, uint number)
    {
        _record.WriteNumber((byte)Kind.Source);
        _record.WriteNumber(number);
        _record.WriteNumber(Find(source.Connection).Number);
        _record.WriteNumber((byte)((source == source.Connection ? SourceTraits.None : SourceTraits.Sender) | (source.CanWait ? SourceTraits.Batch : SourceTraits.None)));
        _record.WriteText(source.Endpoint);
        _record.WriteText(source.Peer);
        RecordFraming.End(_record, output);
    }

    private sealed class Known(uint number)
    {
        public uint Number => number;

        public int UntilNaming { get; set; }
    }
}
