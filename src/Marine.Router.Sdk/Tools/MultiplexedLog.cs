using System.Buffers.Text;

namespace Marine.Router.Sdk.Tools;

/// <summary>The logs of a Signal K server, whose lines start with the time in milliseconds and a letter for the protocol: <c>1749988801250;I;</c>.</summary>
public static class MultiplexedLog
{
    private const int Digits = 13;

    /// <summary>Takes that start off a line, if it has one.</summary>
    /// <returns>The time that it gives, in UTC.</returns>
    public static DateTime? TakeTime(ref ReadOnlySpan<byte> line)
    {
        if (line.Length <= Digits || line[Digits..] is not [(byte)';', _, (byte)';', .. var rest] || !Utf8Parser.TryParse(line, out ulong milliseconds, out var length) || length != Digits)
        {
            return null;
        }

        line = rest;
        return DateTime.UnixEpoch.AddMilliseconds(milliseconds);
    }
}
