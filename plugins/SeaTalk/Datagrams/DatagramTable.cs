using System.Buffers;
using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Every known kind of datagram, by its command.</summary>
internal static class DatagramTable
{
    public const int Longest = 18;

    private static readonly Layout[][] ByCommand = Index([.. InstrumentDatagrams.All, .. GpsDatagrams.All, .. PilotDatagrams.All, .. SystemDatagrams.All]);

    public static IEnumerable<Layout> All => ByCommand.SelectMany(layouts => layouts);

    public static int LengthOf(byte attribute) => 3 + (attribute & 0x0F);

    public static bool IsWhole(ReadOnlySpan<byte> datagram) => datagram is [_, var attribute, ..] && datagram.Length == LengthOf(attribute);

    public static bool IsKnownHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [var command, var attribute, ..] && Find(command, attribute) is not null;

    /// <summary>Whether a datagram is shorter than any that its command is known to have.</summary>
    public static bool IsShort(ReadOnlySpan<byte> datagram) =>
        ByCommand[datagram[0]] is [_, ..] known && datagram.Length < known.Min(layout => layout.Length);

    public static Layout? Find(ReadOnlySpan<byte> datagram) => IsWhole(datagram) ? Find(datagram[0], datagram[1]) : null;

    public static Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        if (record.Type.Length > 2
            || !byte.TryParse(record.Type, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var command))
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var datagram = new byte[Longest];
        if (record.Fields is { Count: 1 } && record.Fields[Record.Raw].Text is { } raw)
        {
            var isHex = Convert.FromHexString(raw.Replace(" ", "", StringComparison.Ordinal), datagram, out _, out var length) == OperationStatus.Done;
            destination.Write(datagram.AsSpan(0, length));
            return isHex && IsWhole(datagram.AsSpan(0, length)) && datagram[0] == command
                ? Verdict.Pass
                : Verdict.Drop(DropReasons.Malformed);
        }

        if (Array.Find(ByCommand[command], layout => layout.Has(record.Fields)) is not { } found)
        {
            return Verdict.Drop(ByCommand[command] is [] ? DropReasons.UnknownType : DropReasons.UnknownField);
        }

        var verdict = found.Encode(record.Fields, out datagram);
        destination.Write(datagram);
        return verdict;
    }

    private static Layout? Find(byte command, byte attribute)
    {
        foreach (var layout in ByCommand[command])
        {
            if (layout.HasAttribute(attribute))
            {
                return layout;
            }
        }

        return null;
    }

    private static Layout[][] Index(Layout[] layouts) =>
        [.. Enumerable.Range(0, 256).Select(command => Array.FindAll(layouts, layout => layout.Command == command))];
}
