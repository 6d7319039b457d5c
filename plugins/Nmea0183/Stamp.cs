using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Nmea0183;

/// <summary>The TAG block that an output makes for each sentence.</summary>
internal sealed record Stamp
{
    public enum Unit
    {
        S,
        Ms,
    }

    /// <summary>The name to give as the source.</summary>
    public string? Source { get; init; }

    /// <summary>The endpoints whose sentences carry that endpoint's name instead.</summary>
    public IReadOnlyList<string>? Except { get; init; }

    /// <summary>Adds the Unix time at which the sentence is written, in this unit.</summary>
    public Unit? Time { get; init; }

    public void Write(Source from, TimeProvider clock, ArrayBufferWriter<byte> destination)
    {
        (long? Count, int Digits) time = Time switch
        {
            Unit.S => (clock.GetUtcNow().ToUnixTimeSeconds(), 10),
            Unit.Ms => (clock.GetUtcNow().ToUnixTimeMilliseconds(), 13),
            _ => (null, 0),
        };
        TagBlock.Write(Except?.Contains(from.Endpoint) == true ? from.Endpoint : Source, time.Count, time.Digits, destination);
    }
}
