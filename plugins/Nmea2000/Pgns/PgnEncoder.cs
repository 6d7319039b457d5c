using System.Buffers;
using System.Globalization;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>Makes a message of a record.</summary>
internal static class PgnEncoder
{
    public const string Priority = "priority";
    public const string Source = "src";
    public const string Destination = "dst";

    public static Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        var isRaw = !record.Fields[Record.Raw].IsNull;
        if (!int.TryParse(record.Type, NumberStyles.None, CultureInfo.InvariantCulture, out var pgn) || pgn > 0xFF_FFFF || (!isRaw && Table.Find(pgn) is null))
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var source = new FieldSource(record.Fields);
        var header = new Header(
            (int?)RawField.Take(source, Priority, 3) ?? Table.PriorityOf(pgn),
            pgn,
            (int?)RawField.Take(source, Source, 8) ?? 0,
            (int?)RawField.Take(source, Destination, 8) ?? Header.Everyone);

        Span<byte> room = stackalloc byte[Packet.MostBytes + sizeof(ulong)];
        var data = isRaw ? TakeRaw(source, room[..Packet.MostBytes]) : Table.Find(pgn)!.Encode(source, room);
        Plain.Write(new Packet(header, data), destination);
        return source.Conclude(record);
    }

    private static Span<byte> TakeRaw(FieldSource source, Span<byte> room)
    {
        var status = Convert.FromHexString(source.TakeText(Record.Raw)?.Replace(" ", "", StringComparison.Ordinal) ?? "", room, out _, out var length);
        source.Require(status == OperationStatus.Done, status == OperationStatus.DestinationTooSmall ? DropReasons.TooLong : DropReasons.Malformed);
        return room[..length];
    }
}
