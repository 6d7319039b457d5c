using System.Buffers;
using System.Numerics;
using System.Text.Unicode;
using Marine.Router.Sdk.Messages;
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
    public static bool Fits(in Message message) => RoughSizeOf(message) <= Format.LongestRecord;

    /// <summary>About the most that a message adds to a recording.</summary>
    public static int RoughSizeOf(in Message message) => message.Bytes.Length + message.Tags.Packed.Length + (2 * LongestName);

    /// <summary>Starts a file, which names its sources anew so that it can be read alone. Their numbers stay.</summary>
    public void WriteHeader()
    {
        _sources.ForEach(source => source.UntilNaming = 0);
        Add((byte)Kind.Header);
        _record.Write(Format.Signature);
        Add(Format.Version);
        EndRecord();
    }

    public void Write(in Message message)
    {
        var source = Find(message.Source);
        if (source.UntilNaming-- == 0)
        {
            Name(message.Source, source.Number);
            source.UntilNaming = MessagesPerNaming - 1;
        }

        Add((byte)Kind.Message);
        Add((message.Time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);
        Add(message.Received.Ticks / TimeSpan.TicksPerMicrosecond);
        Add(source.Number);
        AddText(message.Protocol.Name);
        Add(message.Tags.Packed.Length);
        _record.Write(message.Tags.Packed);
        _record.Write(message.Bytes);
        EndRecord();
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
        Add((byte)Kind.Source);
        Add(number);
        Add(Find(source.Connection).Number);
        Add((byte)((source == source.Connection ? SourceTraits.None : SourceTraits.Sender) | (source.CanWait ? SourceTraits.Batch : SourceTraits.None)));
        AddText(source.Endpoint);
        AddText(source.Peer);
        EndRecord();
    }

    private void Add<T>(T number)
        where T : IBinaryInteger<T> => _record.Advance(number.WriteLittleEndian(_record.GetSpan(number.GetByteCount())));

    private void AddText(string text)
    {
        var field = _record.GetSpan(1 + LongestName);
        Utf8.FromUtf16(text, field.Slice(1, LongestName), out _, out var length);
        field[0] = (byte)length;
        _record.Advance(1 + length);
    }

    private void EndRecord()
    {
        Add(Format.SumOf(_record.WrittenSpan));
        output.Write([Format.Edge]);
        var rest = _record.WrittenSpan;
        for (; rest.IndexOfAny(Format.Edge, Format.Escape) is >= 0 and var at; rest = rest[(at + 1)..])
        {
            output.Write(rest[..at]);
            output.Write([Format.Escape, rest[at] == Format.Edge ? Format.EscapedEdge : Format.EscapedEscape]);
        }

        output.Write(rest);
        output.Write([Format.Edge]);
        _record.ResetWrittenCount();
    }

    private sealed class Known(uint number)
    {
        public uint Number => number;

        public int UntilNaming { get; set; }
    }
}
