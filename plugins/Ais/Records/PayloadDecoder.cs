using System.Globalization;
using Marine.Nmea.Ais;
using Marine.Plugins.Ais.Layouts;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Records;

/// <summary>Makes a record of a payload, with readings about whoever sent it.</summary>
internal sealed class PayloadDecoder(MessageTypes types) : IDecoder
{
    private static readonly string[] TypeNames = [.. Enumerable.Range(0, 64).Select(type => type.ToString(CultureInfo.InvariantCulture))];

    private string _talker = "AI";

    public Verdict Decode(in Message message, Record record)
    {
        var transmission = new Transmission(message.Bytes);
        var ((first, second), channel, isOwn) = transmission.Envelope;
        _talker = _talker[0] == first && _talker[1] == second ? _talker : $"{first}{second}";
        (record.Protocol, record.Type, record.Talker) = (AisProtocol.ProtocolName, TypeNames[transmission.Type], _talker);

        var bits = transmission.Bits;
        bits.Position = MessageTypes.TypeBits;
        types[transmission.Type].Read(ref bits, record.Fields);
        record.Fields.Add(PayloadEncoder.Channel, channel switch { 'A' => "A", 'B' => "B", _ => channel?.ToString() });
        record.Fields.Add(PayloadEncoder.Own, isOwn);

        if (transmission.Position is { } position)
        {
            AddReadings(transmission, position, record.Fields, record.Readings);
        }

        return Verdict.Pass;
    }

    private static void AddReadings(Transmission transmission, Point position, Fields fields, Readings readings)
    {
        // In place of the second, a transponder may say that its position is typed in, reckoned or out of order.
        var isOurFix = transmission is { Envelope.IsOwn: true, Type: 1 or 2 or 3 or 18 or 19 } && fields["second"].Number < 60;
        readings.Context = isOurFix ? null : Stations.ContextOf(transmission.Mmsi, transmission.Type);
        readings[Reading.Position] = Readings.Position(position.Latitude, position.Longitude);
        if (transmission.Type is not (4 or 11 or 21))
        {
            readings[Reading.SpeedOverGround] = fields["speed"].Number * Units.Knot;
            readings[Reading.CourseTrue] = fields["course"].Number * Units.Degree;
            readings[Reading.HeadingTrue] = fields["heading"].Number * Units.Degree;
            readings[Reading.RateOfTurn] = transmission.Type <= 3 ? fields["turn"].Number * Units.Degree / 60 : null;
        }
    }
}
