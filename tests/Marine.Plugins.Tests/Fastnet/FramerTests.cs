using Marine.Plugins.Nmea0183;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Fastnet;

public class FramerTests
{
    private const string Depth = "FF010601F9C1470080013A3D";
    private const string Wind = "FF010401FB5103A82DD7";

    [Theory]
    [InlineData(Depth + Wind, "")]
    [InlineData(Depth + "3D" + Wind + "D7", "")]
    [InlineData(Depth + "3D3D" + Wind, "noise")]
    [InlineData("1234" + Depth + Wind, "noise")]
    [InlineData(Depth + "00000000000000000000000000" + Wind, "noise")]
    [InlineData(Depth + "FF010601F9C1470080013B3D" + Wind, "bad-checksum")]
    [InlineData(Depth + "FF010601F9C1470080013B3D FF010601F9C1470080013B3D" + Wind, "bad-checksum bad-checksum")]
    [InlineData(Depth + "FF010701F9C1470080013A3D" + Wind, "noise")]
    [InlineData("FF010601F9C147" + Depth + Wind, "bad-checksum")]
    [InlineData("FF01F0010F" + Depth + Wind, "cut")]
    [InlineData(Depth + Wind + "FF010601F9C1", "cut")]
    public void Good_frames_pass_and_what_is_between_them_is_counted(string stream, string drops) =>
        Assert.All([1, 3, 1000], longest =>
        {
            var bus = new Bus().ReadInPieces(Bus.Bytes(stream), new Random(1), longest);

            Assert.Equal([Depth, Wind], bus.Frames);
            Assert.Equal(drops, string.Join(' ', bus.Drops));
        });

    [Theory]
    [InlineData("FF010401FB")] // the next header
    [InlineData("FF010B01F4")] // the next frame
    [InlineData("FF011501EA")] // both
    [InlineData("12500BD3C0")]
    public void A_cut_frame_is_not_completed_by_the_frames_behind_it_though_they_sum_to_zero(string header) =>
        Assert.Equal([Depth, Wind], new Bus().Read(header + Depth + Wind, Boundary.EndOfFile).Frames);

    [Fact]
    public void A_checksum_of_FF_does_not_take_the_next_frames_first_byte_for_its_double()
    {
        var first = Bus.Frame("41 91 00 2F");

        Assert.EndsWith("FF", first);
        Assert.All([first + Wind, first + "FF" + Wind], stream => Assert.Equal([first, Wind], new Bus().Read(stream).Frames));
    }

    [Fact]
    public void Silence_frees_the_frames_behind_a_false_header()
    {
        var bus = new Bus().Read("FF01F0010F" + Depth);

        Assert.Empty(bus.Frames);
        Assert.Equal([Depth], bus.Read("", Boundary.Silence).Frames);
    }

    [Fact]
    public void A_frame_outlasts_a_stall_at_any_byte() =>
        Assert.All(Enumerable.Range(1, 11), cut => Assert.Equal([Depth], new Bus().Read(Depth[..(2 * cut)], Boundary.Silence).Read(Depth[(2 * cut)..]).Frames));

    [Fact]
    public void Sentences_between_frames_go_to_the_streams_other_protocol()
    {
        var heading = Convert.ToHexString("$HEHDT,87.0,T*10\r\n"u8);

        var bus = new Bus(new Nmea0183Protocol(new(), new Hub())).Read(Depth + "3D" + heading + Wind + heading, Boundary.Silence);

        Assert.Equal([Depth, heading, Wind, heading], bus.Frames);
        Assert.Empty(bus.Drops);
    }

    [Fact]
    public void Framing_allocates_nothing()
    {
        var bytes = Bus.Bytes(string.Concat(Enumerable.Repeat(Depth + "3D" + Wind, 100)) + Depth);
        var bus = new Bus().Read(bytes);
        bus.Messages.Clear();

        var before = GC.GetAllocatedBytesForCurrentThread();
        bus.Read(bytes);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
