using System.Buffers;
using Marine.Plugins.Nmea2000.Formats;
using static Marine.Plugins.Tests.Nmea2000.Gateway;

namespace Marine.Plugins.Tests.Nmea2000;

public class FastPacketTests
{
    private static readonly string[] Frames = ["19F51323 00 0E FF FF FF FF FF FF", "19F51323 01 A0 D0 C5 00 56 21 14", "19F51323 02 00 FF FF FF FF FF FF"];

    [Fact]
    public void A_long_message_is_split_and_joined()
    {
        Assert.Equal(Wire.Lines(Frames), Write(Log, Format.YachtDevices, isToSend: true));
        Assert.Equal([Log], Read(Frames));
        Assert.Equal([Log], Read(Frames[0], Frames[1], "19F51323 02 00"));
    }

    [Fact]
    public void Senders_and_sequences_may_interleave()
    {
        string[] other = [.. Frames.Select(frame => frame.Replace("23 0", "24 0", StringComparison.Ordinal))];
        string[] later = [.. Frames.Select(frame => frame.Replace("23 0", "23 2", StringComparison.Ordinal))];

        Assert.Equal([Log, Log.Replace(",35,", ",36,", StringComparison.Ordinal), Log], Read([.. Enumerable.Range(0, 3).SelectMany(i => new[] { Frames[i], other[i], later[i] })]));
    }

    [Theory]
    [InlineData("12")]
    [InlineData("02")]
    [InlineData("01")]
    [InlineData("021")]
    [InlineData("0112")]
    public void Lost_or_reordered_frames_cost_one_message(string order) =>
        Assert.Equal(["orphan-fragment", Log], Read([.. (order + "012").Select(number => Frames[number - '0'])]));

    [Fact]
    public void A_frame_that_is_late_does_not_finish_an_old_message()
    {
        var gateway = new Gateway(isLive: true);
        gateway.Send(Frames[0], Frames[1]);
        gateway.Seconds += 0.8;

        Assert.Equal(["orphan-fragment", "orphan-fragment"], gateway.Send(Frames[2]));
    }

    [Theory]
    [InlineData(1999, false)]
    [InlineData(2000, true)]
    public void In_a_log_without_times_the_frames_between_tell_that_one_is_late(int between, bool isLate)
    {
        var results = new Gateway().Send([Frames[0], Frames[1], .. Enumerable.Repeat("0DF50B23 FF E2 04 00 00 2C 01 FF", between), Frames[2]]);

        Assert.Equal((isLate, !isLate), (results.Contains("orphan-fragment"), results.Contains(Log)));
    }

    [Fact]
    public void Random_losses_never_make_a_message_that_was_not_sent()
    {
        var (random, writer, stream) = (new Random(1), new GatewayWriter(Format.YachtDevices, isToSend: false), new ArrayBufferWriter<byte>());
        var sent = Enumerable.Range(0, 3000).Select(_ => "3,129029,7,255,43" + string.Concat(Enumerable.Range(0, 43).Select(_ => $",{random.Next(256):x2}"))).ToList();
        foreach (var (i, message) in sent.Index())
        {
            writer.Write(Wire.Bytes(message + "\n"), DateTime.UnixEpoch.AddSeconds(i / 10.0), stream);
        }

        var lines = Wire.Text(stream.WrittenSpan).Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Select(line => random.Next(10) == 0 ? null : line).ToList();
        var results = Read([.. lines.OfType<string>()]).ToLookup(result => result == "orphan-fragment");

        Assert.Equal(sent.Where((_, i) => !lines.GetRange(7 * i, 7).Contains(null)), results[false]);
        Assert.Equal(sent.Count - results[false].Count(), results[true].Count());
    }

    [Fact]
    public void Only_so_many_messages_are_open_at_once()
    {
        var firsts = Enumerable.Range(0, 300).Select(i => $"19F513{i % 250:X2} {i / 250 * 32:X2} 0E FF FF FF FF FF FF");

        Assert.Equal(300 - 256, new Gateway().Send([.. firsts]).Count);
    }

    [Fact]
    public void The_plain_format_may_hold_frames_and_whole_messages_side_by_side()
    {
        const string Short = "7,126720,204,255,8,3b,9f,f0,81,9c,31,27,0e";
        var frames = Frames.Select(frame => "6,128275,35,255,8," + frame[9..].Replace(' ', ','));

        Assert.Equal([Short, Log, Log, Short], Read([Short, Log, .. frames, Short]));
        Assert.Equal(["orphan-fragment", Log], Read([.. frames.Skip(1), Log]));
    }
}
