using System.Buffers;
using System.IO.Compression;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Nats.Parcels;

/// <summary>Gathers messages for one subject into a parcel.</summary>
internal sealed class ParcelBuilder
{
    /// <summary>Higher levels take many times as long, for a few percent.</summary>
    private const int BrotliQuality = 5;

    private const int BrotliWindowBits = 18;

    private readonly ArrayBufferWriter<byte> _index = new();
    private readonly ArrayBufferWriter<byte> _frames = new();
    private readonly Dictionary<(Source, Protocol), int> _origins = [];
    private (Source?, Protocol?) _origin;
    private long _time;

    public string Subject { get; set; } = "";

    public int Count { get; private set; }

    public int IndexLength => _index.WrittenCount;

    public int FramesLength => _frames.WrittenCount;

    public void Add(in Message message, string vessel)
    {
        if (Count++ == 0)
        {
            _index.WriteNumber(Parcel.Version);
        }

        var origin = (message.Source, message.Protocol);
        var step = ((message.Time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond) - _time;
        var parts = (origin == _origin ? EntryParts.None : EntryParts.Origin)
            | (step == 0 ? EntryParts.None : EntryParts.Time)
            | (message.Tags.Packed.IsEmpty ? EntryParts.None : EntryParts.Tags);
        _index.WriteVarint(((long)message.Bytes.Length << Parcel.EntryPartBits) | (long)parts);
        if (origin != _origin)
        {
            AddOrigin(message.Source, message.Protocol, vessel);
        }

        if (step != 0)
        {
            _index.WriteVarint((step << 1) ^ (step >> 63));
        }

        if (!message.Tags.Packed.IsEmpty)
        {
            _index.WriteVarint(message.Tags.Packed.Length);
            _index.Write(message.Tags.Packed);
        }

        _frames.Write(message.Bytes);
        (_origin, _time) = (origin, _time + step);
    }

    /// <summary>Gives the parcel, and starts the next.</summary>
    public Parcel Finish(bool compress)
    {
        var parcel = compress ? new Parcel(Subject, Count, [], Compress()) : new Parcel(Subject, Count, _index.WrittenSpan.ToArray(), _frames.WrittenSpan.ToArray());
        _index.ResetWrittenCount();
        _frames.ResetWrittenCount();
        _origins.Clear();
        (Count, _origin, _time) = (0, default, 0);
        return parcel;
    }

    private void AddOrigin(Source source, Protocol protocol, string vessel)
    {
        var isNew = _origins.TryAdd((source, protocol), _origins.Count);
        _index.WriteVarint(_origins[(source, protocol)]);
        if (isNew)
        {
            _index.WriteText(protocol.Name);
            _index.WriteText(vessel);
            _index.WriteText(source.Endpoint);
            _index.WriteText(source.Peer);
            _index.WriteNumber((byte)(source == source.Connection ? 0 : 1));
        }
    }

    private byte[] Compress()
    {
        var whole = new ArrayBufferWriter<byte>(sizeof(long) + IndexLength + FramesLength);
        whole.WriteVarint(IndexLength);
        whole.Write(_index.WrittenSpan);
        whole.Write(_frames.WrittenSpan);
        var packed = new byte[BrotliEncoder.GetMaxCompressedLength(whole.WrittenCount)];
        return BrotliEncoder.TryCompress(whole.WrittenSpan, packed, out var length, BrotliQuality, BrotliWindowBits)
            ? packed[..length]
            : throw new InvalidOperationException("Brotli needed more than its stated most.");
    }
}
