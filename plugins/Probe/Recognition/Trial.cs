using System.Buffers;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Probe.Recognition;

/// <summary>Reads a sample as an endpoint with some protocols would, and tallies what each finds. It knows no protocol by name.</summary>
internal sealed class Trial
{
    private const int MostTypes = 200;
    private const int MostReadings = 32;

    private readonly Source _source = new("probe", "sample") { CanWait = true };
    private readonly Decoders _decoders = new();
    private readonly Record _record = new();
    private readonly ArrayBufferWriter<byte> _stream = new();
    private readonly RecentTable<(Protocol Protocol, Label Type), bool> _checkedTypes = new(MostTypes);

    /// <returns>A tally for each protocol, in their order. Damage that the framers report goes to the first.</returns>
    public static List<Tally> Run(IEnumerable<Protocol> protocols, ReadOnlySpan<byte> sample, Boundary end)
    {
        var (trial, messages) = (new Trial(), new MessageBatch());
        List<Tally> tallies = [.. protocols.Select(protocol => new Tally(protocol))];
        new Deframer(protocols, trial._source, messages, NoteDrop).Read(sample, end);
        foreach (var message in messages)
        {
            var protocol = message.Protocol;
            var tally = tallies.First(tally => tally.Protocol == protocol);
            try
            {
                trial.Judge(message, tally);
            }
            catch (Exception)
            {
                // Each plugin is fed every other's data here, and one's bug must not end the search.
                tally.Damaged++;
            }
        }

        return tallies;

        void NoteDrop(string reason) => tallies[0].Damaged += reason is DropReasons.Noise or DropReasons.OtherProtocol ? 0 : 1;
    }

    private void Judge(in Message message, Tally tally)
    {
        var integrity = message.Integrity;
        var isDecoded = _decoders.Decode(message, _record).IsPass;
        var isChecked = integrity == Integrity.Right && HasCheck(message);
        if (integrity == Integrity.Wrong)
        {
            tally.Damaged++;
        }
        else if (isChecked || (isDecoded && IsKnown(message.Protocol, integrity)))
        {
            tally.Sound++;
            tally.Checked += isChecked ? 1 : 0;
            tally.Different.Add(Fingerprint.Of(message.Bytes));
            tally.Bytes += InStream(message.Protocol, message.Bytes).Length;
            tally.TagBytes += message.Tags.Packed.Length;
            tally.HasCorrections |= message.Protocol.IsCorrection(message.Bytes);
            List(message, tally, isDecoded);
        }
    }

    // A protocol that can say that a sum is missing has recognised the rest of the frame. Other programs' JSON names no protocol.
    private bool IsKnown(Protocol protocol, Integrity integrity) =>
        protocol.HoldsRecords ? _record.Protocol != "" || !_record.Readings.Span.IsEmpty
        : integrity == Integrity.Missing || _record.Fields[Record.Raw].IsNull;

    private void List(in Message message, Tally tally, bool isDecoded)
    {
        var address = message.Address.ToString();
        address = tally.Types.Count < MostTypes || tally.Types.ContainsKey(address) ? address : "(others)";
        var type = tally.Types.GetValueOrDefault(address) ?? (tally.Types[address] = new());
        type.Count++;
        type.Inner ??= isDecoded && _record.Protocol != message.Protocol.Name ? _record.Protocol : null;
        foreach (var (reading, _) in isDecoded ? _record.Readings.Span : [])
        {
            if (!reading.IsHidden && type.Readings.Count < MostReadings)
            {
                type.Readings.Add(reading.Path);
            }
        }
    }

    /// <summary>Whether the protocol would notice a changed bit. One that has no check calls every frame right.</summary>
    private bool HasCheck(in Message message)
    {
        var (protocol, key) = (message.Protocol, (message.Protocol, message.Type));
        if (!_checkedTypes.TryGet(key, out var hasCheck))
        {
            // A change to a frame's form is noticed without any check, so it must be noticed wherever it is.
            var length = message.Bytes.Length;
            hasCheck = !protocol.HoldsRecords && Notices(message, length / 3) && Notices(message, length / 2) && Notices(message, 2 * length / 3);
            _checkedTypes.Set(key, hasCheck);
        }

        return hasCheck;
    }

    private bool Notices(in Message message, int at)
    {
        var (changed, found) = (message.Bytes.ToArray(), new MessageBatch());
        changed[at] ^= 0x10;
        new Deframer([message.Protocol], _source, found, _ => { }).Read(InStream(message.Protocol, changed), Boundary.EndOfFile);
        return found.Count == 0 || !found.First.Bytes.SequenceEqual(changed) || message.Protocol.Verify(changed) != Integrity.Right;
    }

    private ReadOnlySpan<byte> InStream(Protocol protocol, ReadOnlySpan<byte> frame)
    {
        _stream.ResetWrittenCount();
        protocol.WriteToStream(frame, _stream);
        return _stream.WrittenSpan;
    }
}
