using Marine.Nmea;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Autonomy.Aydp;

/// <summary>Adds GGA and GSA, which readings alone do not give, to the sentences made of a position and its fix.</summary>
[Extension("aydp-to-nmea0183", For = "nmea0183/aydp")]
internal sealed class ToSentences(IPlugins plugins) : IRecordConverter
{
    private readonly SentenceWriter _writer = new();

    public string From => AydpProtocol.ProtocolName;

    public string Target => Sentence.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var known = record.Readings;
        _writer.Clear();
        if (known[Reading.Position] is { IsNull: false } position)
        {
            _writer.Begin("IIGGA");
            _ = Readings.TimeIn(known[Reading.DateTime]) is { } time ? _writer.Time(time) : _writer.Empty();
            _writer.Position(position["latitude"].Number, position["longitude"].Number).Whole(1).Whole((int?)known[Reading.Satellites].Number, digits: 2).Empty()
                .Number(known[Reading.AntennaAltitude].Number).Text("M").Empty().Text("M").Empty().Empty().End();
        }
        else if (record.Fields.Number("fix") is <= AydpLayouts.FullFix and var fix)
        {
            // Twelve satellites and three dilutions, none of which is known.
            _writer.Begin("IIGSA").Text("A").Whole(Math.Max((int)fix, AydpLayouts.NoFix));
            for (var field = 0; field < 15; field++)
            {
                _writer.Empty();
            }

            _writer.End();
        }

        if (!_writer.Written.IsEmpty)
        {
            emitter.Emit(cause with { Bytes = _writer.Written.Span, Protocol = plugins.FindProtocol(Target)!, Tags = default });
        }

        return known[Reading.FixQuality].Text == FixKinds.Single && known[Reading.Position].IsNull ? Verdict.Consumed : Verdict.Pass;
    }
}
