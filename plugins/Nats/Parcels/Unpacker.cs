using System.Buffers;
using System.Buffers.Text;
using System.IO.Compression;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Storage;
using Marine.Router.Sdk.Tools;
using NATS.Client.Core;

namespace Marine.Plugins.Nats.Parcels;

/// <summary>Turns NATS messages into ours: a router's parcels, or any other client's plain bytes.</summary>
internal sealed class Unpacker
{
    /// <summary>Room for 10,000 vessels with several sources each.</summary>
    private const int MostSources = 1 << 16;

    private const int MostSubjects = 1 << 14;

    private readonly Intake _intake;
    private readonly Action<string> _drop;
    private readonly ILog _log;
    private readonly List<IndexEntry> _entries = [];
    private readonly RecentTable<(string Vessel, string Endpoint, string? Peer, bool IsSender), Source> _sources = new(MostSources);
    private readonly RecentTable<string, Source> _subjects = new(MostSubjects);
    private readonly RecentTable<string, bool> _leftOut = new(64);
    private readonly MessageBatch _framed = new();
    private readonly Source _nobody = new("", "");
    private readonly Deframer? _sentences;
    private byte[]? _inflated;

    public Unpacker(Intake intake, Action<string> drop, ILog log)
    {
        (_intake, _drop, _log) = (intake, drop, log);
        _sentences = Spoken("nmea0183") is { } nmea ? new Deframer([nmea], _nobody, _framed, drop) : null;
    }

    /// <summary>What has been unpacked. The caller clears it.</summary>
    public MessageBatch Messages { get; } = new();

    public void Add(string subject, NatsHeaders? headers, ReadOnlySpan<byte> payload)
    {
        if (payload.Length > Parcel.LargestPayload)
        {
            _drop(DropReasons.TooLong);
        }
        else if (headers?.TryGetValue(Parcel.EncodingHeader, out var encoding) == true)
        {
            AddCompressed(encoding == Parcel.Brotli ? payload : []);
        }
        else if (headers?.TryGetValue(Parcel.IndexHeader, out var index) == true)
        {
            AddIndexed(Base64.IsValid(index.ToString()) ? Convert.FromBase64String(index.ToString()) : [], payload);
        }
        else
        {
            AddPlain(subject, payload);
        }
    }

    private void AddPlain(string subject, ReadOnlySpan<byte> payload)
    {
        if (!_subjects.TryGet(subject, out var source))
        {
            _subjects.Set(subject, source = _intake.CreateSource(subject));
        }

        // A payload is whole, so nothing waits for a rest.
        var stream = new Deframer(_intake.Protocols, source, Messages, _drop);
        stream.Read(LogReader.IsText(_intake.Protocols) ? [.. payload, .. "\r\n"u8] : payload, Boundary.EndOfFile);
    }

    private void AddCompressed(ReadOnlySpan<byte> payload)
    {
        using var decoder = new BrotliDecoder();
        var status = decoder.Decompress(payload, _inflated ??= new byte[Parcel.LargestPayload], out _, out var length);
        if (status != OperationStatus.Done)
        {
            _drop(status == OperationStatus.DestinationTooSmall ? DropReasons.TooLong : DropReasons.Malformed);
            return;
        }

        var fields = new FieldReader(_inflated.AsSpan(0, length));
        var index = fields.Bytes(fields.Varint());
        AddIndexed(index, fields.Rest);
    }

    private void AddIndexed(ReadOnlySpan<byte> index, ReadOnlySpan<byte> frames)
    {
        if (!ParcelIndex.TryRead(index, frames.Length, _entries))
        {
            _drop(DropReasons.Malformed);
            return;
        }

        (Provenance? Origin, Protocol? Protocol, Source Source) last = (null, null, _nobody);
        foreach (var (origin, time, tags, frame) in _entries)
        {
            last = ReferenceEquals(origin, last.Origin) ? last : (origin, Spoken(origin.Protocol), SourceOf(origin));
            if (last.Protocol is null)
            {
                LeaveOut(origin.Protocol);
            }
            else
            {
                Add(new Message { Bytes = frames[frame], Protocol = last.Protocol, Source = last.Source, Time = time, Tags = new Tags(index[tags]) });
            }
        }
    }

    private void Add(in Message message)
    {
        if (_sentences is null || message.Protocol.Name != "nmea0183")
        {
            Messages.Add(message);
            return;
        }

        // Sentences are framed again, so that one cannot hide behind another and pass a filter.
        _sentences.Read(message.Bytes, Boundary.EndOfFile);
        foreach (var sentence in _framed)
        {
            Messages.Add(message with { Bytes = sentence.Bytes });
        }

        _framed.Clear();
    }

    private Protocol? Spoken(string name) => _intake.Protocols.FirstOrDefault(protocol => protocol.Name == name);

    private Source SourceOf(Provenance origin) => SourceOf(origin.Vessel, origin.Endpoint, origin.Peer, origin.IsSender);

    private Source SourceOf(string vessel, string endpoint, string? peer, bool isSender)
    {
        if (!_sources.TryGet((vessel, endpoint, peer, isSender), out var source))
        {
            source = isSender
                ? SourceOf(vessel, endpoint, peer: null, isSender: false).ForSender(peer!)
                : _intake.CreateSource(peer is null ? $"{vessel}/{endpoint}" : $"{vessel}/{endpoint}: {peer}").Aboard(vessel);
            _sources.Set((vessel, endpoint, peer, isSender), source);
        }

        return source;
    }

    private void LeaveOut(string protocol)
    {
        _drop(DropReasons.OtherProtocol);
        if (!_leftOut.TryGet(protocol, out _))
        {
            _leftOut.Set(protocol, true);
            _log.Warn($"{protocol} messages are left out; to read them too, set `protocol: [{string.Join(", ", _intake.Protocols)}, {protocol}]`");
        }
    }
}
