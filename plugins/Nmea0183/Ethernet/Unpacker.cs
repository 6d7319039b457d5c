using System.Buffers.Text;
using System.Text;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Ethernet;

/// <summary>Takes the lines out of one transmission group's datagrams, and follows each sender's line count.</summary>
/// <param name="sfi">Our own identity, if we have one.</param>
/// <param name="drop">Counts drops, by their reason.</param>
internal sealed class Unpacker(string? sfi, Action<string, int> drop)
{
    private const int MostSenders = 1024;

    private readonly Label _own = Label.Of(Encoding.ASCII.GetBytes(sfi ?? ""));
    private readonly RecentTable<(string Address, Label Sfi), Talker> _talkers = new(MostSenders);
    private readonly RecentTable<string, (Label Sfi, bool IsForOthers)> _groupOpeners = new(MostSenders);
    private readonly List<(ReadOnlyMemory<byte> Line, string Source)> _lines = [];

    /// <returns>The lines that are for us, each with the name of its source; good until the next call.</returns>
    public List<(ReadOnlyMemory<byte> Line, string Source)> Open(ReadOnlyMemory<byte> datagram, string address)
    {
        _lines.Clear();
        if (FaultIn(datagram.Span) is { } reason)
        {
            drop(reason, 1);
            return _lines;
        }

        for (var rest = datagram[Datagrams.Header.Length..]; !rest.IsEmpty;)
        {
            var line = rest.Span.IndexOf((byte)'\n') is >= 0 and var end ? rest[..(end + 1)] : rest;
            rest = rest[line.Length..];
            if (SourceOf(line.Span, address) is { } source)
            {
                _lines.Add((line, source));
            }
        }

        return _lines;
    }

    // The other headers are those of binary files, sent once or with repeats, and of PGNs.
    private static string? FaultIn(ReadOnlySpan<byte> datagram) =>
        datagram.StartsWith(Datagrams.Header) ? (datagram.Length > Datagrams.Longest ? DropReasons.TooLong : null)
        : datagram.StartsWith("RaUdP\0"u8) || datagram.StartsWith("RrUdP\0"u8) || datagram.StartsWith("NkPgN\0"u8) ? "binary-transfer"
        : "bad-header";

    /// <returns>Null if the line is dropped.</returns>
    private string? SourceOf(ReadOnlySpan<byte> line, string address)
    {
        // A gateway adds its own block after those that came with the sentence, so the last to say a thing is believed.
        Label sender = default;
        var (count, isForOthers, continues) = (0, default(bool?), false);
        for (; line is [(byte)'\\', .. var open]; line = open[(open.IndexOf((byte)'\\') + 1)..])
        {
            if (open.IndexOf((byte)'\\') is not (> 0 and var length) || !TagBlock.IsIntact(open[..length]))
            {
                // It might have said that the sentence is not for us.
                drop("bad-tag-block", 1);
                return null;
            }

            var block = new TagBlock(open[..length]);
            sender = block['s'].IsEmpty ? sender : Label.Of(block['s']);
            count = Utf8Parser.TryParse(block['n'], out int number, out _) ? number : count;
            isForOthers = block['d'].IsEmpty || sfi is null ? isForOthers : isForOthers != false && !IsAddressedToUs(block);
            continues = block.Part is { } part ? !part.IsFirst : continues;
        }

        // The later lines of a group need not repeat what its first has said.
        if (continues && _groupOpeners.TryGet(address, out var opener) && (sender.IsEmpty || sender == opener.Sfi))
        {
            (sender, isForOthers) = (opener.Sfi, isForOthers ?? opener.IsForOthers);
        }

        _groupOpeners.Set(address, (sender, isForOthers == true));
        var talker = TalkerAt(address, sender);
        if (talker.LostBefore(count) is > 0 and var lost)
        {
            drop("lost", lost);
        }

        if ((sfi is not null && sender == _own ? DropReasons.Echo : isForOthers == true ? "other-destination" : null) is { } reason)
        {
            drop(reason, 1);
            return null;
        }

        return talker.Name;
    }

    private bool IsAddressedToUs(TagBlock block)
    {
        foreach (var field in block.Text.SplitAny(",*"u8))
        {
            if (block.Text[field] is [(byte)'d', (byte)':', .. var destination] && Label.Of(destination) == _own)
            {
                return true;
            }
        }

        return false;
    }

    private Talker TalkerAt(string address, Label sender)
    {
        if (!_talkers.TryGet((address, sender), out var talker))
        {
            var name = string.Concat(sender.ToString().Where(char.IsAsciiLetterOrDigit));
            _talkers.Set((address, sender), talker = new Talker(name == "" ? address : $"{name} at {address.Split(':')[0]}"));
        }

        return talker;
    }

    /// <summary>One system function. Several may share a machine, and each is a source of its own.</summary>
    private sealed class Talker(string name)
    {
        /// <summary>A count no further back than this is of a datagram that was overtaken.</summary>
        private const int Late = 16;

        private int _count;

        public string Name { get; } = name;

        /// <summary>How many lines are missing before the one with this count. A jump to 1, or of over half the way round, is a restart.</summary>
        public int LostBefore(int count)
        {
            var gap = (count - _count - 1 + Datagrams.LastCount) % Datagrams.LastCount;
            if (count is < 1 or > Datagrams.LastCount || (_count > 0 && count > 1 && gap >= Datagrams.LastCount - Late))
            {
                return 0;
            }

            var isFollowing = _count > 0 && gap < (count == 1 ? Late : Datagrams.LastCount / 2);
            _count = count;
            return isFollowing ? gap : 0;
        }
    }
}
