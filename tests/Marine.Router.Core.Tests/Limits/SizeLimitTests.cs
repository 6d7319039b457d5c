using Marine.Router.Sdk.Protocols;
using Marine.Router.Testing;

namespace Marine.Router.Core.Tests.Limits;

/// <summary>The sizes of messages in docs/limits.md.</summary>
public class SizeLimitTests
{
    private const string Heading = "$HEHDT,87.0,T*10";
    private const string Document = "<message name='m' major='1' minor='0' deviceid='d'>";

    /// <summary>The protocol, the steps, and a message of any size.</summary>
    private static readonly Dictionary<string, (string Protocol, string Steps, Func<int, string> Message)> Kinds = new()
    {
        ["sentence"] = ("nmea0183", "", n => Wire.Lines(Wire.Sentence("PXYZ,".PadRight(n - 4, '1')))),
        ["text before"] = ("nmea0183", "", n => Wire.Lines(new string('x', n) + Heading)),
        ["text after"] = ("nmea0183", "", n => Wire.Lines(Heading + ",".PadRight(n, 'x'))),
        ["text"] = ("text", "", n => new string('x', n) + "\n"),
        ["json"] = ("json", "", n => "{".PadRight(n - 1) + "}\n"),
        ["json levels"] = ("json", "convert: nmea0183", n => $$"""{"type":"HDT","fields":{"heading":1},"x":{{new string('[', n - 1)}}{{new string(']', n - 1)}}}""" + "\n"),
        ["json keys"] = ("json", "convert: nmea0183", n => $$$"""{"readings":{"navigation.headingTrue":1{{{string.Concat(Enumerable.Range(1, n - 1).Select(i => $",\"a.b{i}\":1"))}}}}}""" + "\n"),
        ["standard sentence"] = ("json", "convert: nmea0183", n => $$$"""{"type":"TXT","fields":{"text":"{{{new string('x', n - "$IITXT,,,,*00\r\n".Length)}}}"}}""" + "\n"),
        ["raw sentence"] = ("json", "convert: nmea0183", n => $$$"""{"type":"PXYZ","fields":{"raw":["{{{new string('x', n - "$PXYZ,*00".Length)}}}"]}}""" + "\n"),
        ["ais fragments"] = ("nmea0183", "convert: json", n => Wire.Lines(Radio.Sentences(Binary(10 * n), characters: 10))),
        ["ais characters"] = ("nmea0183, max-length: 9999", "convert: json", n => Wire.Lines(Radio.Sentences(Binary(n), characters: n))),
        ["mlr"] = ("mlr", "", n => "$PMLR,".PadRight(n, '1') + "\r\n"),
        ["nmea2000"] = ("nmea2000", "", n => $"6,130816,1,255,{n}{string.Concat(Enumerable.Repeat(",01", n))}\n"),
        ["techsas"] = ("techsas", "", n => $"{Document}<a>".PadRight(n - "</a></message>".Length, '1') + "</a></message>\n"),
        ["techsas levels"] = ("techsas", "", n => $"{Document}{string.Concat(Enumerable.Repeat("<a>", n))}{string.Concat(Enumerable.Repeat("</a>", n))}</message>\n"),
        ["aydp"] = ("aydp", "", Aydp),
        ["hpr400"] = ("hpr400", "", Telegram),
        ["sedap"] = ("sedap", "", n => "GENERIC;;;A;;;;ASCII;NONE;".PadRight(n, 'x') + "\n"),
        ["sedap field"] = ("sedap", "convert: json", n => $"OWNUNIT;;;{new string('A', n)};;;;1;2\n"),
    };

    [Theory]
    [InlineData("sentence", 1024, "too-long")]
    [InlineData("text before", 1024, "noise")]
    [InlineData("text after", 256, "noise")]
    [InlineData("text", 4096, "too-long")]
    [InlineData("json", 65_536, "too-long")]
    [InlineData("json levels", 16, "malformed")]
    [InlineData("json keys", 512, "malformed")]
    [InlineData("standard sentence", 82, "too-long")]
    [InlineData("raw sentence", 1024, "too-long")]
    [InlineData("ais fragments", 9, "bad-fragment-count")]
    [InlineData("ais characters", 576, "too-long")]
    [InlineData("mlr", 256, "too-long")]
    [InlineData("nmea2000", 1785, "noise", "too-long")]
    [InlineData("techsas", 131_072, "too-long")]
    [InlineData("techsas levels", 8, "malformed")]
    [InlineData("aydp", 8192, "noise")]
    [InlineData("hpr400", 512, "noise")]
    [InlineData("sedap", 131_072, "too-long")]
    [InlineData("sedap field", 256, "too-long")]
    public void A_larger_message_is_counted_and_the_next_of_the_largest_size_passes(string what, int most, params string[] reasons)
    {
        var (protocol, steps, message) = Kinds[what];
        using var route = new TestRoute(steps, protocol);
        (bool Passes, bool IsCounted) Send(int size)
        {
            var before = reasons.Sum(route.Dropped);
            var passed = Wire.Bytes(message(size)).Chunk(4096).Sum(read => route.Send(read).Count) + route.Send([], Boundary.Silence).Count;
            return (passed > 0, reasons.Sum(route.Dropped) > before);
        }

        // What stands beside a sentence costs only itself.
        var past = (what is "text before" or "text after", true);
        Assert.Equal([past, (true, false), past, (true, false)], new[] { most + 1, most, 10 * most, most }.Select(Send));
    }

    private static string Binary(int characters) => Radio.Head(8, 211000001).PadRight(6 * characters, '0');

    private static string Aydp(int length)
    {
        var frame = $"\xFF\xFE{Wire.Text(BitConverter.GetBytes(length))}".PadRight(length - 1, '\0');
        return frame + (char)frame.Aggregate(0, (sum, value) => sum ^ value);
    }

    private static string Telegram(int length)
    {
        var summed = $"U{(char)(length & 255)}{(char)(length >> 8)}c\0{new string('\0', length)}";
        return $"{summed}{Wire.Text(BitConverter.GetBytes((ushort)summed.Sum(value => value)))}\xAA";
    }
}
