using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Rtcm.Version3;

/// <summary>Finds frames by their CRC, and passes over a u-blox receiver's own.</summary>
internal sealed class Rtcm3Framer() : LengthFramer(Frame.Start, Ubx.Start)
{
    private readonly Epochs _epochs = new();

    protected override int LengthAt(ReadOnlySpan<byte> bytes) => bytes[0] == Frame.Start ? Frame.LengthAt(bytes) : Ubx.LengthAt(bytes);

    protected override bool IsSound(ReadOnlySpan<byte> frame) => frame[0] == Frame.Start ? Crc24Q.Of(frame) == 0 : Ubx.HasRightSum(frame);

    protected override void Take(ReadOnlySpan<byte> frame, FrameSink sink)
    {
        if (frame[0] == Frame.Start)
        {
            sink.Emit(frame, _epochs.Mark(new Frame(frame)));
        }
        else
        {
            sink.SkipForeignFrame(frame);
        }
    }
}
