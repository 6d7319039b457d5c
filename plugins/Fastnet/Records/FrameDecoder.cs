using Marine.Plugins.Fastnet.Channels;
using Marine.Plugins.Fastnet.Frames;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>Makes a record of a frame. One impossible value costs the whole frame, since an 8-bit sum lets some damage through.</summary>
internal sealed class FrameDecoder : IDecoder
{
    private readonly List<Item> _items = [];

    public Verdict Decode(in Message message, Record record)
    {
        if (!Frame.IsWhole(message.Bytes))
        {
            return Verdict.Drop(DropReasons.BadChecksum);
        }

        var frame = new Frame(message.Bytes);
        (record.Protocol, record.Type) = (FastnetProtocol.ProtocolName, Convert.ToHexString([frame.Command]));
        record.Fields.Add("to", frame.To);
        record.Fields.Add("from", frame.From);
        if (frame.Command == Frame.DataCommand)
        {
            return DecodeChannels(frame, record);
        }

        if (frame.Command == Frame.PositionCommand && PositionText.IsIn(frame.Payload))
        {
            return PositionText.Decode(frame.Payload, record);
        }

        record.Fields.Add(Record.Raw, Convert.ToHexString(frame.Payload));
        return Verdict.Pass;
    }

    private Verdict DecodeChannels(Frame frame, Record record)
    {
        _items.Clear();
        var rest = frame.Payload;
        while (Item.TryTake(ref rest, out var item))
        {
            _items.Add(item);
        }

        if (!rest.IsEmpty)
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        if (!_items.TrueForAll(item => ChannelTable.Find(item.Id).Accepts(item)))
        {
            return Verdict.Drop(DropReasons.OutOfRange);
        }

        record.Fields.Add("channels", _items.ConvertAll<Value>(item => ItemDecoder.FieldsOf(item)));
        ItemReadings.Add(_items, frame.From, record.Readings);
        return Verdict.Pass;
    }
}
