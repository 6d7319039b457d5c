using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Fastnet;

public class TraitTests
{
    [Fact]
    public void The_line_is_28800_8O2() => Assert.Equal("28800 8O2", Bus.Protocol.UsualLine.ToString());

    [Theory]
    [InlineData("FF010401FB5103A82DD7", Integrity.Right)]
    [InlineData("FF010401FA5103A82DD7", Integrity.Wrong)]
    [InlineData("FF010401FB5103A82ED7", Integrity.Wrong)]
    [InlineData("FF010401FB5103A82DD700", Integrity.Wrong)]
    [InlineData("", Integrity.Wrong)]
    public void Both_sums_and_the_length_must_hold(string frame, Integrity integrity) =>
        Assert.Equal(integrity, Bus.Protocol.Verify(Bus.Bytes(frame)));

    [Theory]
    [InlineData(0xFF, 0x01, "41910100", "01", Role.Report)]
    [InlineData(0xFF, 0x03, "4750", "03", Role.Report)]
    [InlineData(0xFF, 0x01, "41910100 00010000", "01", Role.Command)]
    [InlineData(0x12, 0x01, "A6110100", "01", Role.Command)]
    [InlineData(0xFF, 0xC9, "0220", "C9", Role.Command)]
    [InlineData(0xFF, 0xC8, "", "C8", Role.Command)]
    [InlineData(0xFA, 0xFE, "", "FE", Role.Command)]
    [InlineData(0x12, 0x77, "01", "77", Role.Command)]
    [InlineData(0xFF, 0x77, "01", "77", Role.Event)]
    public void A_frames_type_is_its_command_and_its_role_is_what_it_can_do(int to, int command, string payload, string type, Role role)
    {
        var frame = Bus.Bytes(Bus.Frame(payload, command, to: to));

        Assert.Equal((type, role), (Bus.Protocol.TypeOf(frame).ToString(), Bus.Protocol.RoleOf(frame)));
    }

    [Fact]
    public void Only_a_frame_with_the_same_addresses_and_channels_replaces_another()
    {
        string[] frames = [Bus.Frame("41910100"), Bus.Frame("41910100", from: 5), Bus.Frame("41910100", to: 0x20), Bus.Frame("4D610100"), Bus.Frame("41910100 4D610100")];

        Assert.Distinct(frames.Select(frame => Bus.Protocol.VariantOf(Bus.Bytes(frame))));
        Assert.Equal(Bus.Protocol.VariantOf(Bus.Bytes(frames[0])), Bus.Protocol.VariantOf(Bus.Bytes(Bus.Frame("4106 00BEE8E8"))));
    }

    [Fact]
    public void Position_and_course_are_one_subject_and_depth_another()
    {
        string[] frames = [Bus.Frame("4750", 3), Bus.Frame("E9110010"), Bus.Frame("C1510010")];

        Assert.Equal(["position", "position", "01C1"], frames.Select(frame => Bus.Protocol.SubjectOf(Bus.Bytes(frame)).ToString()));
    }
}
