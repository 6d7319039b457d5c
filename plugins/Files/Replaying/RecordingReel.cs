using System.Buffers;
using Marine.Plugins.Files.Recordings;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files.Replaying;

/// <summary>Recorded messages, as the protocols that an endpoint speaks, each from a source that stands for its own.</summary>
/// <param name="path">A recording or a folder.</param>
/// <param name="only">The recorded endpoints to play, or null for all.</param>
/// <param name="endpoint">Says what it speaks, and counts what it does not.</param>
/// <param name="plugins">Knows the other protocols.</param>
/// <param name="log">Told of damage, and of what is left out.</param>
internal sealed class RecordingReel(string path, IReadOnlyList<string>? only, EndpointContext endpoint, IPlugins plugins, ILog log) : IReel
{
    private const int EntriesPerBatch = 512;
    private const int BytesPerBatch = 64 * 1024;

    private readonly Protocol[] _spoken = [.. endpoint.Protocols];
    private readonly Protocol? _raw = endpoint.Protocols.FirstOrDefault(protocol => protocol.Framing == Framing.None);
    private readonly MessageBatch _messages = new();
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly RecentTable<RecordedSource, Track> _tracks = new(RecordingWriter.MostSources);
    private readonly RecentTable<(uint Number, string Endpoint), Source> _connections = new(RecordingWriter.MostSources);
    private readonly RecentTable<string, bool> _leftOut = new(64);
    private readonly HashSet<string> _unheard = [.. only ?? []];

    public IEnumerable<MessageBatch> Read(Intake intake)
    {
        using var playlist = new Playlist(path, log, endpoint.Drop);
        var pace = new RecordedPace();
        while (Fill(playlist, pace, intake))
        {
            yield return _messages;
        }

        _tracks.ForEach(track => track.Stream?.Read([], Boundary.Disconnect));
        if (_unheard.Count > 0)
        {
            log.Warn($"nothing in {path} is from {string.Join(" or ", _unheard)}; `marine-router recording` shows what there is");
            _unheard.Clear();
        }

        yield return _messages;
    }

    /// <returns>False at the end.</returns>
    private bool Fill(Playlist playlist, RecordedPace pace, Intake intake)
    {
        for (var count = 0; count < EntriesPerBatch && _messages.Bytes.Length < BytesPerBatch; count++)
        {
            if (!playlist.TryRead(out var entry))
            {
                return false;
            }

            // Every message moves the clock, so that two endpoints that play parts of one recording keep in step.
            var place = pace.TimeOf(entry, playlist.Files);
            if (only?.Contains(entry.Source.Endpoint) != false)
            {
                Add(entry, place, TrackOf(entry.Source, intake));
            }
        }

        return true;
    }

    private void Add(in Entry entry, TimeSpan place, Track track)
    {
        var spoken = Spoken(entry.Protocol);
        var recorded = spoken ?? plugins.FindProtocol(entry.Protocol);
        if (spoken is null && recorded?.Framing == Framing.None)
        {
            var stream = track.Stream ??= new Deframer(_spoken, track.Source, _messages, endpoint.Drop);
            (stream.Received, stream.Time) = (place, entry.Time);
            stream.Read(entry.Bytes, entry.Source.Traits.HasFlag(SourceTraits.Sender) ? Boundary.Datagram : Boundary.None);
            return;
        }

        if ((spoken ?? _raw) is not { } protocol)
        {
            LeaveOut(entry.Protocol);
            return;
        }

        var message = new Message { Bytes = entry.Bytes, Tags = entry.Tags, Protocol = protocol, Source = track.Source, Received = place, Time = entry.Time };
        if (spoken is null && recorded is not null)
        {
            _bytes.ResetWrittenCount();
            track.Chains.Write(message with { Protocol = recorded }, _bytes);
            message = message with { Bytes = _bytes.WrittenSpan };
        }

        _messages.Add(message);
    }

    private Protocol? Spoken(string name)
    {
        foreach (var protocol in _spoken)
        {
            if (protocol.Name == name)
            {
                return protocol;
            }
        }

        return null;
    }

    private void LeaveOut(string protocol)
    {
        endpoint.Drop(DropReasons.OtherProtocol);
        if (!_leftOut.TryGet(protocol, out _))
        {
            _leftOut.Set(protocol, true);
            log.Warn($"the recorded {protocol} messages are left out; to play them too, set `protocol: [{string.Join(", ", endpoint.Protocols)}, {protocol}]`");
        }
    }

    private Track TrackOf(RecordedSource recorded, Intake intake)
    {
        if (!_tracks.TryGet(recorded, out var track))
        {
            var source = recorded.Traits.HasFlag(SourceTraits.Sender)
                ? ConnectionOf(recorded, intake).ForSender(recorded.Peer)
                : intake.CreateSource($"{recorded.Endpoint}: {recorded.Peer}");
            _tracks.Set(recorded, track = new Track(source));
            _unheard.Remove(recorded.Endpoint);
        }

        return track;
    }

    private Source ConnectionOf(RecordedSource sender, Intake intake)
    {
        if (!_connections.TryGet((sender.Connection, sender.Endpoint), out var connection))
        {
            _connections.Set((sender.Connection, sender.Endpoint), connection = intake.CreateSource(sender.Endpoint));
        }

        return connection;
    }

    /// <summary>What is kept for one recorded source.</summary>
    private sealed class Track(Source source)
    {
        public Source Source => source;

        /// <summary>For playing frames as raw bytes.</summary>
        public Chains Chains { get; } = new();

        /// <summary>For playing raw bytes as frames.</summary>
        public Deframer? Stream { get; set; }
    }
}
