using System.Text;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Storage;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files.Recordings;

/// <summary>Reads the messages of one recording.</summary>
/// <param name="stream">The recording, unpacked.</param>
/// <param name="name">Its name, for an error.</param>
/// <param name="skipped">Told the reason for each stretch that cannot be read.</param>
internal sealed class RecordingReader(Stream stream, string name, Action<string> skipped)
{
    private static readonly long EarliestTime = (DateTime.MinValue - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
    private static readonly long LatestTime = (DateTime.MaxValue - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    private readonly RecordSplitter _records = new(stream, skipped);
    private RecentTable<uint, RecordedSource> _sources = new(RecordingWriter.MostSources);
    private string _protocol = "";

    /// <returns>False at the end.</returns>
    /// <exception cref="PermanentFailureException">It is of a later version of the format.</exception>
    public bool TryRead(out Entry entry)
    {
        entry = default;
        while (_records.Next() is [var kind, .. var body])
        {
            var isSound = (Kind)kind switch
            {
                Kind.Header => TryReadHeader(new(body)),
                Kind.Source => TryReadSource(new(body)),
                Kind.Message => TryReadMessage(new(body), out entry),

                // A later release may add a kind that can be done without.
                _ => true,
            };
            if (!isSound)
            {
                skipped(DropReasons.Malformed);
            }
            else if ((Kind)kind == Kind.Message)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsTime(long microseconds) => microseconds >= EarliestTime && microseconds <= LatestTime;

    private bool TryReadHeader(FieldReader fields)
    {
        if (!fields.Bytes(Format.Signature.Length).SequenceEqual(Format.Signature))
        {
            return false;
        }

        if (fields.Number<ushort>() is > Format.Version and var version)
        {
            throw new PermanentFailureException($"{name} is a recording of version {version}, and this router reads up to version {Format.Version}; use a newer release");
        }

        _sources = new(RecordingWriter.MostSources);
        return !fields.IsOverrun;
    }

    private bool TryReadSource(FieldReader fields)
    {
        var number = fields.Number<uint>();
        var source = new RecordedSource(fields.Number<uint>(), (SourceTraits)fields.Number<byte>(), Encoding.UTF8.GetString(fields.Text()), Encoding.UTF8.GetString(fields.Text()));
        if (!fields.IsOverrun)
        {
            _sources.Set(number, source);
        }

        return !fields.IsOverrun;
    }

    private bool TryReadMessage(FieldReader fields, out Entry entry)
    {
        var (time, received, number) = (fields.Number<long>(), fields.Number<long>(), fields.Number<uint>());
        var protocol = fields.Text();
        var tags = fields.Bytes(fields.Number<uint>());
        if (fields.Rest.IsEmpty || !FieldReader.AreTags(tags) || !IsTime(time) || !IsTime(received))
        {
            entry = default;
            return false;
        }

        entry = new Entry
        {
            Time = DateTime.UnixEpoch.AddTicks(time * TimeSpan.TicksPerMicrosecond),
            Received = TimeSpan.FromMicroseconds(received),

            // Where damage has taken a source's name, its number still keeps its messages apart.
            Source = _sources.TryGet(number, out var source) ? source : new RecordedSource(number, SourceTraits.None, "?", $"{number}"),
            Protocol = Ascii.Equals(protocol, _protocol) ? _protocol : _protocol = Encoding.UTF8.GetString(protocol),
            Tags = new Tags(tags),
            Bytes = fields.Rest,
        };
        return true;
    }
}
