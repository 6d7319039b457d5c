using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Subsea.Hpr400;

/// <summary>Finds telegrams in a serial stream, or takes each datagram for one.</summary>
/// <remarks>A datagram has no sum, and could be a piece of a tunnelled serial stream. So unless its form is named, it must look right, from a sender of no serial telegram.</remarks>
internal sealed class HprFramer(Form form) : IFramer
{
    private const int AdpHeader = 16;

    private readonly Serial _serial = new();
    private readonly ArrayBufferWriter<byte> _frame = new();

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        if (end != Boundary.Datagram || form == Form.Serial || (form == Form.Auto && _serial.HasFoundAny))
        {
            return _serial.Read(bytes, end, sink);
        }

        var isAdp = form == Form.Adp || (form == Form.Auto && !IsPlausible(bytes[0], bytes[1..]));
        var data = bytes[Math.Min(isAdp ? AdpHeader : 1, bytes.Length)..];
        var type = isAdp ? HprLayouts.TypeWith(data.Length) : bytes[0];
        if (form == Form.Auto && (!IsPlausible(type, data) || bytes is [Telegram.Start, _, 0, _, 0, ..]))
        {
            return _serial.Read(bytes, end, sink);
        }

        if (type == 0 || data.Length > Telegram.LongestData)
        {
            sink.Drop(DropReasons.Malformed);
            return bytes.Length;
        }

        _frame.ResetWrittenCount();
        Telegram.Write(type, data, _frame);
        sink.Emit(_frame.WrittenSpan);
        return bytes.Length;
    }

    private static bool IsPlausible(int type, ReadOnlySpan<byte> data)
    {
        var fields = new Fields();
        return type != 0 && type == HprLayouts.TypeWith(data.Length) && HprLayouts.For(type).Decode(data, fields).IsPass
            && !fields[type switch { HprLayouts.TransponderPosition => "tp_code", HprLayouts.LblPosition => "time", _ => "sync_mode_text" }].IsNull;
    }

    private sealed class Serial() : LengthFramer(Telegram.Start)
    {
        public bool HasFoundAny { get; private set; }

        protected override int LengthAt(ReadOnlySpan<byte> bytes) => Telegram.LengthAt(bytes);

        protected override bool IsSound(ReadOnlySpan<byte> frame) => Telegram.IsSound(frame);

        protected override void Take(ReadOnlySpan<byte> frame, FrameSink sink)
        {
            HasFoundAny = true;
            sink.Emit(frame);
        }
    }
}
