using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Marine.Plugins.Nats.Parcels;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Nats.Writing;

/// <summary>One file of a spool, as docs/nats-formats.md sets it out. Every later release must read what this one writes.</summary>
internal sealed partial class Segment(string folder, long order, string run)
{
    private const ushort Version = 1;
    private const byte ParcelKind = (byte)'P';

    private int _faultsReported;

    public long Order => order;

    public string Run => run;

    public string Path { get; } = System.IO.Path.Combine(folder, $"{order:D10}-{run}.spool");

    public long Length { get; set; }

    /// <summary>The number of the last parcel that the server has.</summary>
    public long Confirmed { get; set; }

    private static ReadOnlySpan<byte> Signature => "MSPL\r\n\u001A"u8;

    /// <summary>A folder's segments, oldest first.</summary>
    /// <exception cref="PermanentFailureException">One is of a later version.</exception>
    public static List<Segment> In(string folder)
    {
        List<Segment> segments = [];
        foreach (var file in new DirectoryInfo(folder).EnumerateFiles())
        {
            if (Name().Match(file.Name) is { Success: true, Groups: var parts })
            {
                segments.Add(new(folder, long.Parse(parts[1].Value, CultureInfo.InvariantCulture), parts[2].Value) { Length = file.Length });
                segments[^1].CheckVersion();
            }
        }

        return [.. segments.OrderBy(segment => segment.Order)];
    }

    public static void WriteHeader(ArrayBufferWriter<byte> record)
    {
        record.Write(Signature);
        record.WriteNumber(Version);
    }

    public static void Write(ArrayBufferWriter<byte> record, uint number, Parcel parcel)
    {
        record.WriteNumber(ParcelKind);
        record.WriteNumber(number);
        record.WriteNumber((ushort)parcel.Count);
        record.WriteVarint(Encoding.UTF8.GetByteCount(parcel.Subject));
        Encoding.UTF8.GetBytes(parcel.Subject, record);
        record.WriteVarint(parcel.Index.Length);
        record.Write(parcel.Index);
        record.Write(parcel.Payload);
    }

    /// <summary>The parcels that are not confirmed. It gives null at the end, and goes on if the file then grows.</summary>
    /// <param name="damaged">Told the reason for each stretch that cannot be read, once however often the file is.</param>
    public IEnumerable<Parcel?> Read(Action<string> damaged)
    {
        var faults = 0;
        using var file = Try(Open);
        var records = file is null ? null : new RecordSplitter(file, Report);
        if (file is { Length: 0 })
        {
            Report(DropReasons.Cut);
        }

        while (true)
        {
            yield return records is null ? null : Try(() => Next(records, Report));
        }

        void Report(string reason)
        {
            if (++faults > _faultsReported)
            {
                _faultsReported = faults;
                damaged(reason);
            }
        }

        T? Try<T>(Func<T?> reading)
            where T : class
        {
            try
            {
                return reading();
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                Report("unreadable");
                return null;
            }
        }
    }

    [GeneratedRegex(@"^([0-9]{10})-([0-9a-f]{16})\.spool$")]
    private static partial Regex Name();

    private FileStream Open() => new(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private Parcel? Next(RecordSplitter records, Action<string> damaged)
    {
        while (records.Next() is [var kind, .. var body])
        {
            var fields = new FieldReader(body);
            if (kind != ParcelKind || fields.Number<uint>() is var number && number <= Confirmed)
            {
                continue;
            }

            var count = fields.Number<ushort>();
            var subject = Encoding.UTF8.GetString(fields.Bytes(fields.Varint()));
            var index = fields.Bytes(fields.Varint());
            if (!fields.Rest.IsEmpty && subject != "")
            {
                return new Parcel(subject, count, index.ToArray(), fields.Rest.ToArray()) { Id = $"{new ParcelId(run, number)}" };
            }

            damaged(DropReasons.Malformed);
        }

        return null;
    }

    private void CheckVersion()
    {
        using var file = Open();
        var header = new FieldReader(new RecordSplitter(file, _ => { }).Next());
        if (header.Bytes(Signature.Length).SequenceEqual(Signature) && header.Number<ushort>() is > Version and var version)
        {
            throw new PermanentFailureException($"{Path} is a spool of version {version}, and this router reads up to version {Version}; use a newer release");
        }
    }
}
