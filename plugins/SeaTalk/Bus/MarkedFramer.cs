using Marine.Plugins.SeaTalk.Datagrams;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.SeaTalk.Bus;

/// <summary>Frames by the ninth bit. A datagram that the next command cuts short has been in a collision.</summary>
internal sealed class MarkedFramer(Parity marking) : IFramer
{
    public const string Collision = "collision";

    private readonly byte[] _datagram = new byte[DatagramTable.Longest];

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var reader = new NinthBit(marking);
        var (done, characterStart, length) = (0, 0, 0);
        for (var at = 1; at <= bytes.Length; at++)
        {
            var character = reader.Read(bytes[at - 1]);
            if (!reader.IsBetweenCharacters)
            {
                continue;
            }

            if (length > 0 && character is not { IsCommand: false })
            {
                sink.Drop(character is null ? DropReasons.Malformed : Collision);
                (done, length) = (characterStart, 0);
            }

            if (character is { } known && (known.IsCommand || length > 0))
            {
                _datagram[length++] = known.Value;
            }
            else
            {
                sink.Skip(bytes[done..at]);
                done = at;
            }

            if (DatagramTable.IsWhole(_datagram.AsSpan(0, length)))
            {
                sink.Emit(_datagram.AsSpan(0, length));
                (done, length) = (at, 0);
            }

            characterStart = at;
        }

        return done;
    }
}
