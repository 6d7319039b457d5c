using Marine.Plugins.SeaTalk.Datagrams;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SeaTalk.Bus;

/// <summary>
/// Frames without the ninth bit, as a best effort. Bytes are taken for a datagram if they are a known one
/// with its values in range, and another known header, or a pause, follows them.
/// </summary>
internal sealed class GuessingFramer : IFramer
{
    private readonly Fields _fields = [];

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        while (!rest.IsEmpty)
        {
            var isHeader = DatagramTable.IsKnownHeader(rest);
            var length = isHeader ? DatagramTable.LengthOf(rest[1]) : 0;
            if (rest.Length < length + 2
                && (end == Boundary.None || (rest.Length != length && end is Boundary.Silence or Boundary.Datagram)))
            {
                break;
            }

            if (isHeader && rest.Length >= length && (rest.Length == length || DatagramTable.IsKnownHeader(rest[length..]))
                && IsPlausible(rest[..length]))
            {
                sink.Emit(rest[..length]);
                rest = rest[length..];
            }
            else
            {
                sink.Skip(rest[..1]);
                rest = rest[1..];
            }
        }

        return bytes.Length - rest.Length;
    }

    private bool IsPlausible(ReadOnlySpan<byte> datagram)
    {
        _fields.Clear();
        return DatagramTable.Find(datagram) is { } layout && layout.AreInversesRight(datagram) && layout.TryDecode(datagram, _fields);
    }
}
