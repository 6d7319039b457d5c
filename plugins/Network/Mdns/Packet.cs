using System.Buffers.Binary;

namespace Marine.Plugins.Network.Mdns;

internal enum Kind
{
    Address = 1,
    Pointer = 12,
    Text = 16,
    Service = 33,

    /// <summary>NSEC: the kinds of record that a name has, and so that it has no others.</summary>
    Inventory = 47,
    Any = 255,
}

/// <summary>A resource record, or with no data a question. Names in its data are written out in full.</summary>
internal sealed record Entry(byte[] Name, Kind Kind, uint Seconds, byte[] Data)
{
    public bool Answers(Entry question) =>
        (Kind == Kind.Inventory ? question.Kind is not (Kind.Any or Kind.Address) : question.Kind == Kind.Any || question.Kind == Kind) && Names.Same(question.Name, Name);

    public bool SaysTheSameAs(Entry other) => Kind == other.Kind && Names.Same(Name, other.Name) && Names.Same(Data, other.Data);
}

/// <summary>A DNS message. One that is read has all its records in <see cref="Answers"/>.</summary>
internal sealed record Packet(int Id, bool IsResponse, IReadOnlyList<Entry> Questions, IReadOnlyList<Entry> Answers)
{
    public const int Longest = 9000;

    private const int HeaderLength = 12;
    private const int MostEntries = 256;
    private const int AuthoritativeResponse = 0x8400;
    private const int Internet = 1;
    private const int FlushCaches = 0x8000;

    public IReadOnlyList<Entry> Additions { get; init; } = [];

    /// <returns>Null if it is damaged, or neither a plain query nor a plain response.</returns>
    public static Packet? Read(ReadOnlySpan<byte> bytes)
    {
        const int OperationAndError = 0x780F;
        if (bytes.Length < HeaderLength || (Word(bytes, 2) & OperationAndError) != 0)
        {
            return null;
        }

        var (questions, at) = (Word(bytes, 4), HeaderLength);
        var count = Math.Min(questions + Word(bytes, 6) + Word(bytes, 8) + Word(bytes, 10), MostEntries);
        List<Entry> entries = [];
        while (entries.Count < count && ReadEntry(bytes, ref at, isQuestion: entries.Count < questions) is { } entry)
        {
            entries.Add(entry);
        }

        return entries.Count < count ? null : new(Word(bytes, 0), bytes[2] >= 0x80, [.. entries.Take(questions)], [.. entries.Skip(questions)]);
    }

    /// <remarks>Only a plain DNS client has its questions repeated, and it would not understand the flag that flushes caches.</remarks>
    public byte[] Write() =>
    [
        .. Words(Id, AuthoritativeResponse, Questions.Count, Answers.Count, 0, Additions.Count),
        .. Questions.SelectMany(question => question.Name.Concat(Words((int)question.Kind, Internet))),
        .. Answers.Concat(Additions).SelectMany(Write),
    ];

    public static IEnumerable<byte> Words(params int[] words) => words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word });

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    private static Entry? ReadEntry(ReadOnlySpan<byte> bytes, ref int at, bool isQuestion)
    {
        var fixedLength = isQuestion ? 4 : 10;
        if (Names.Read(bytes, ref at) is not { } name || at + fixedLength > bytes.Length)
        {
            return null;
        }

        var fields = bytes[at..];
        var (kind, start) = ((Kind)Word(fields, 0), at + fixedLength);
        at = start + (isQuestion ? 0 : Word(fields, 8));
        if (isQuestion || at > bytes.Length)
        {
            return isQuestion ? new(name, kind, 0, []) : null;
        }

        var seconds = BinaryPrimitives.ReadUInt32BigEndian(fields[4..]);
        var nameAt = kind switch { Kind.Pointer => start, Kind.Service => start + 6, _ => at };
        return nameAt >= at ? new(name, kind, seconds, bytes[start..at].ToArray())
            : bytes[start..nameAt] is var before && Names.Read(bytes, ref nameAt) is { } target ? new(name, kind, seconds, [.. before, .. target])
            : null;
    }

    private IEnumerable<byte> Write(Entry entry) =>
    [
        .. entry.Name,
        .. Words((int)entry.Kind, Internet | (entry.Kind == Kind.Pointer || Questions.Count > 0 ? 0 : FlushCaches), (int)(entry.Seconds >> 16), (int)entry.Seconds, entry.Data.Length),
        .. entry.Data,
    ];
}
