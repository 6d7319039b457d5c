using NATS.Client.Core;

namespace Marine.Plugins.Nats.Parcels;

/// <summary>What an entry of the index holds besides its frame's length. It repeats the last entry's origin and time unless it says otherwise.</summary>
[Flags]
internal enum EntryParts
{
    None = 0,
    Origin = 1,
    Time = 2,
    Tags = 4,
}

/// <summary>Where a message first entered a router, and its protocol.</summary>
internal sealed record Provenance(string Protocol, string Vessel, string Endpoint, string Peer, bool IsSender);

/// <summary>One NATS message, ready to publish. docs/nats-formats.md sets out its form, which every later release must read.</summary>
/// <param name="Subject">Where it goes.</param>
/// <param name="Count">How many messages it holds.</param>
/// <param name="Index">Their lengths, sources, times and tags; or nothing, if that is compressed into the payload.</param>
/// <param name="Payload">Their frames, end to end.</param>
internal sealed record Parcel(string Subject, int Count, byte[] Index, byte[] Payload)
{
    public const byte Version = 1;
    public const string IndexHeader = "Marine-Index";
    public const string EncodingHeader = "Marine-Encoding";
    public const string Brotli = "br";
    public const int EntryPartBits = 3;
    public const int MostMessages = 4096;

    /// <summary>The most bytes in a payload, compressed or not.</summary>
    public const int LargestPayload = 1 << 20;

    /// <summary>What JetStream knows a resend by. The backlog gives it.</summary>
    public string Id { get; init; } = "";

    public int Size => Subject.Length + Index.Length + Payload.Length;

    public NatsHeaders Headers() => Index is [] ? new() { [EncodingHeader] = Brotli } : new() { [IndexHeader] = Convert.ToBase64String(Index) };
}
