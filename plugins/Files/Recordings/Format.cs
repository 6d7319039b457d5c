using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Files.Recordings;

/// <summary>What a record holds. It is the record's first byte.</summary>
internal enum Kind : byte
{
    Header = (byte)'M',
    Source = (byte)'S',
    Message = (byte)'D',
}

[Flags]
internal enum SourceTraits : byte
{
    None = 0,

    /// <summary>It is one sender heard on a datagram connection.</summary>
    Sender = 1,

    /// <summary>It was read flat out, so that when its messages arrived says nothing of their pace.</summary>
    Batch = 2,
}

/// <summary>The facts of the format that docs/recordings.md sets out. Every later release must read what this one writes.</summary>
internal static class Format
{
    public const ushort Version = 1;
    public const string Extension = ".mrec";
    public const string PackedExtension = ".gz";

    /// <summary>The start of every recording: an edge, and the header record up to its version.</summary>
    public static ReadOnlySpan<byte> Magic => [RecordFraming.Edge, (byte)Kind.Header, (byte)'R', (byte)'E', (byte)'C', (byte)'\r', (byte)'\n', 0x1A];

    /// <summary>What follows the header's kind.</summary>
    public static ReadOnlySpan<byte> Signature => Magic[2..];

    public static bool IsNameOfRecording(string name) =>
        name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) || name.EndsWith(Extension + PackedExtension, StringComparison.OrdinalIgnoreCase);
}
