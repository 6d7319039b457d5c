using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>Finds the sentences in a stream, and passes over noise, binary and scraps.</summary>
/// <remarks>A line is a lead (a time stamp, TAG blocks), the sentence, and a trail (a shore station's fields).</remarks>
internal sealed class SentenceFramer(Protocol protocol, int maxLength, DatumWatch datum) : IFramer
{
    private const int LongestLead = 1024;
    private const int LongestTrail = 256;

    /// <summary>What a reading method returns when it cannot decide without more bytes.</summary>
    private const int NeedMore = 0;

    private readonly SumHabits _habits = new();
    private readonly LineEmitter _emitter = new(datum);
    private readonly MixedStream _mixed = new();
    private readonly int[] _run = new int[64];

    /// <summary>How many of the held bytes a datagram ended after, or zero.</summary>
    private int _seam;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        // A datagram that nothing has followed is all that there will be of its sentence.
        end = end == Boundary.Silence && _seam > 0 ? Boundary.EndOfFile : end;
        var rest = bytes[_mixed.RestOfLineEnd(bytes)..];
        while (!rest.IsEmpty)
        {
            var length = ReadClean(rest, sink);
            if (length == 0 && (length = ReadLine(rest, _seam - (bytes.Length - rest.Length), end, sink)) == NeedMore)
            {
                break;
            }

            rest = rest[length..];
        }

        _seam = end == Boundary.Datagram ? rest.Length : 0;
        return bytes.Length - rest.Length;
    }

    /// <summary>Takes the clean sentences that the bytes start with, which on a sound link are all that there is.</summary>
    private int ReadClean(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        var (lengths, count) = (_run, 0);
        for (var rest = bytes; count < lengths.Length && CleanSentence.LengthAt(rest, maxLength) is > 0 and var length && !datum.Note(rest[..length]); rest = rest[length..])
        {
            _habits.Note(rest, hasSum: true);
            lengths[count++] = length;
        }

        return sink.EmitVerified(protocol, bytes, lengths.AsSpan(0, count));
    }

    private int ReadLine(ReadOnlySpan<byte> bytes, int seam, Boundary end, FrameSink sink)
    {
        if (sink.HasNextProtocol && MixedStream.ForeignLength(bytes, LongestLead, expectsMore: end == Boundary.None) is > 0 and var foreign)
        {
            return Skip(bytes[..foreign], sink);
        }

        if (Syntax.IsLineEnd(bytes[0]))
        {
            sink.SkipSeparator(bytes[..1]);
            return 1;
        }

        for (var lead = 0; ; lead++)
        {
            lead = TextRuns.EndOfRun(bytes, lead, LongestLead, Syntax.LeadText);
            var head = lead == bytes.Length ? null : Syntax.HeadLength(bytes[lead..]);
            if (head > 0)
            {
                return ReadSentence(bytes, lead, head.Value, seam - lead, end, sink);
            }

            if (lead >= LongestLead || (head == 0 && Syntax.IsLineEnd(bytes[lead])))
            {
                return Skip(bytes[..lead], sink);
            }

            if (head is null)
            {
                return end.IsFinal() ? Skip(bytes, sink) : NeedMore;
            }

            // A start character that starts nothing, or a byte of binary: what came before it is no lead.
            if (bytes[lead] is not ((byte)'$' or (byte)'!') || bytes[0] != '\\')
            {
                return Skip(bytes[..(lead + 1)], sink);
            }
        }
    }

    private int ReadSentence(ReadOnlySpan<byte> line, int leadLength, int headLength, int seam, Boundary end, FrameSink sink)
    {
        var lead = line[..leadLength];
        var bytes = line[leadLength..];
        var scan = SentenceScan.Of(bytes, headLength, maxLength, end.IsFinal());
        var sentence = bytes[..scan.Length];
        var length = leadLength + scan.Length;

        // The end of a file or of a datagram can stand in for a line end, unless there is a sign that the sentence was cut.
        var isAtEnd = scan.Ending == Ending.Open ? end == Boundary.EndOfFile : scan.Ending == Ending.Interrupted && scan.Length == seam;
        switch (isAtEnd && !scan.IsOdd && !_habits.ExpectsSum(sentence) ? Ending.NoSum : scan.Ending)
        {
            case Ending.RightSum or Ending.WrongSum:
                var trail = sink.HasNextProtocol
                    ? default
                    : bytes[scan.Length..TextRuns.EndOfRun(bytes, scan.Length, scan.Length + LongestTrail, Syntax.TrailText)];
                if (length + trail.Length == line.Length && end == Boundary.None)
                {
                    return NeedMore;
                }

                _habits.Note(sentence, hasSum: true);
                _emitter.Emit(lead, sentence, trail, sink);
                return length + (sink.HasNextProtocol ? _mixed.LineEndAfterSentence(line[length..]) : trail.Length);

            case Ending.Open when !end.IsFinal():
                return NeedMore;

            case Ending.NoSum when IsBelievableWithoutSum(lead, sentence):
                _habits.Note(sentence, hasSum: false);
                _emitter.Emit(lead, sentence, trail: default, sink);
                return length + (sink.HasNextProtocol ? _mixed.LineEndAfterSentence(line[length..]) : 0);

            case var ending:
                sink.Drop(ending switch
                {
                    Ending.Open or Ending.Interrupted => DropReasons.Cut,
                    Ending.TooLong => DropReasons.TooLong,
                    _ => DropReasons.Malformed,
                });
                return Skip(line[..length], sink);
        }
    }

    // Prose in a log's comments, and stray bytes, often look a little like a sentence.
    private static bool IsBelievableWithoutSum(ReadOnlySpan<byte> lead, ReadOnlySpan<byte> sentence) =>
        !lead.StartsWith((byte)'#') && !new Sentence(sentence).Address.ContainsAnyExcept(Syntax.StrictAddress);

    private static int Skip(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        sink.Skip(bytes);
        return bytes.Length;
    }
}
