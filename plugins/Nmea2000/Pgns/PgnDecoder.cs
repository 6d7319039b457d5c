using System.Globalization;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>Decodes one bus's messages.</summary>
internal sealed class PgnDecoder : IDecoder
{
    private readonly byte[] _room = new byte[Packet.MostBytes];

    /// <summary>By address, whether a receiver has last said that it has no fix. Its rapid updates have no way to say so, and some go on.</summary>
    private readonly bool[] _hasNoFix = new bool[256];
    private (int Source, Moment At)? _lastFix;

    public Verdict Decode(in Message message, Record record)
    {
        var packet = Plain.Read(message.Bytes, _room);
        var (header, layout) = (packet.Header, Table.Find(packet.Header.Pgn));
        (record.Protocol, record.Type) = (Nmea2000Protocol.ProtocolName, layout?.Type ?? header.Pgn.ToString(CultureInfo.InvariantCulture));
        record.Fields.Add(PgnEncoder.Priority, header.Priority);
        record.Fields.Add(PgnEncoder.Source, header.Source);
        record.Fields.Add(PgnEncoder.Destination, header.Destination);
        if (layout is null)
        {
            record.Fields.Add(Record.Raw, Convert.ToHexString(packet.Data));
            return Verdict.Pass;
        }

        var verdict = layout.Decode(_room.AsSpan(0, packet.Data.Length), record);
        if (verdict.IsPass && header.Pgn is GnssPgns.RapidPosition or GnssPgns.RapidCourse or GnssPgns.Fix)
        {
            FollowFix(header, record.Readings, Moment.Of(message));
        }

        return verdict;
    }

    private void FollowFix(Header header, Readings readings, Moment now)
    {
        if (header.Pgn == GnssPgns.Fix)
        {
            _hasNoFix[header.Source] = readings[Reading.FixQuality].Text == Reading.NoFix;
        }

        // A plotter below decks may say for ever that it has no fix, which is no news while another receiver has one.
        var hasOther = _lastFix is var (source, at) && source != header.Source && now.Since(at) <= Reading.Position.Lifetime;
        if (_hasNoFix[header.Source] && (header.Pgn != GnssPgns.Fix || hasOther))
        {
            readings.Clear();
        }

        _lastFix = readings[Reading.Position].IsNull ? _lastFix : (header.Source, now);
    }
}
