using System.Text;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Nats.Parcels;

/// <summary>One message of a parcel.</summary>
/// <param name="Origin">Where it is from.</param>
/// <param name="Time">Its time.</param>
/// <param name="Tags">Its place in the index.</param>
/// <param name="Frame">Its place among the frames.</param>
internal readonly record struct IndexEntry(Provenance Origin, DateTime Time, Range Tags, Range Frame);

/// <summary>Reads a parcel's index, which may be from anyone.</summary>
internal static class ParcelIndex
{
    private static readonly long Epoch = DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerMicrosecond;
    private static readonly long Latest = DateTime.MaxValue.Ticks / TimeSpan.TicksPerMicrosecond;

    /// <returns>Whether it is sound, and accounts for exactly so many bytes of frames.</returns>
    public static bool TryRead(ReadOnlySpan<byte> index, int framesLength, List<IndexEntry> entries)
    {
        entries.Clear();
        var fields = new FieldReader(index);
        if (fields.Number<byte>() != Parcel.Version)
        {
            return false;
        }

        List<Provenance> origins = [];
        Provenance? origin = null;
        var (time, start) = (Epoch, 0);
        while (!fields.Rest.IsEmpty && entries.Count < Parcel.MostMessages)
        {
            var head = fields.Varint();
            var (length, parts) = (head >> Parcel.EntryPartBits, (EntryParts)(head & ((1 << Parcel.EntryPartBits) - 1)));
            origin = parts.HasFlag(EntryParts.Origin) ? ReadOrigin(ref fields, origins) : origin;
            var step = parts.HasFlag(EntryParts.Time) ? fields.Varint() : 0;
            time += (step >> 1) ^ -(step & 1);
            var tags = fields.Bytes(parts.HasFlag(EntryParts.Tags) ? fields.Varint() : 0);
            if (fields.IsOverrun || origin is null || length == 0 || length > framesLength - start || time < 0 || time > Latest || !FieldReader.AreTags(tags))
            {
                return false;
            }

            var end = index.Length - fields.Rest.Length;
            entries.Add(new(origin, new DateTime(time * TimeSpan.TicksPerMicrosecond, DateTimeKind.Utc), (end - tags.Length)..end, start..(start + (int)length)));
            start += (int)length;
        }

        return fields.Rest.IsEmpty && start == framesLength;
    }

    private static Provenance? ReadOrigin(ref FieldReader fields, List<Provenance> origins)
    {
        var number = fields.Varint();
        if (number == origins.Count)
        {
            origins.Add(new(Printable(fields.Text()), Printable(fields.Text()), Printable(fields.Text()), Printable(fields.Text()), (fields.Number<byte>() & 1) != 0));
        }

        return number < origins.Count ? origins[(int)number] : null;
    }

    private static string Printable(ReadOnlySpan<byte> text) => string.Concat(Encoding.UTF8.GetString(text).Select(c => char.IsControl(c) ? '_' : c));
}
