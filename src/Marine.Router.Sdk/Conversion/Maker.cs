using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Conversion;

/// <summary>Emits one protocol's messages from their fields, for a converter or a step.</summary>
/// <param name="protocol">The protocol to write, or null if its plugin is not installed.</param>
public sealed class Maker(Protocol? protocol)
{
    private readonly ArrayBufferWriter<byte> _frame = new();
    private readonly Record _record = new();

    /// <summary>Starts a message, and gives its fields to be filled.</summary>
    public Fields Begin(string type, string? talker = null)
    {
        _record.Clear();
        (_record.Protocol, _record.Type, _record.Talker) = (protocol?.Name ?? "", type, talker);
        return _record.Fields;
    }

    /// <summary>Emits the message, with the source and time of its cause.</summary>
    /// <returns>Consumed; or why it cannot be encoded.</returns>
    public Verdict Emit(in Message cause, Emitter emitter)
    {
        _frame.ResetWrittenCount();
        if ((protocol?.Encode(_record, _frame) ?? Verdict.Drop(DropReasons.NoConversion)) is { IsPass: false } refused)
        {
            return refused;
        }

        // The cause's tags may hold a group that this message is not part of.
        emitter.Emit(cause with { Bytes = _frame.WrittenSpan, Protocol = protocol!, Tags = default });
        return Verdict.Consumed;
    }
}
