using Marine.Nmea;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>Decodes one source's sentences, and whatever rides in them.</summary>
internal sealed class SentenceDecoder(SentenceCodec codec, ICarrier[] carriers) : IDecoder
{
    private readonly RecentTable<Label, string> _names = new(256);
    private readonly MessageBatch _carried = new();
    private readonly Decoders _inner = new();
    private Emitter? _emitter;

    /// <summary>Whether the source has last named a datum other than WGS-84, in which its positions can be hundreds of metres out.</summary>
    private bool _isOtherDatum;
    private bool _hasNoFix;

    private (string Type, IReadOnlyList<Reading> Readings)? _voided;

    public Verdict Decode(in Message message, Record record)
    {
        var sentence = new Sentence(message.Bytes);
        var talker = sentence.Talker;
        var type = Label.Of(sentence.Address[talker.Length..]);
        if (carriers.For(message.Protocol, type) is { } carrier)
        {
            _carried.Clear();
            var unwrapped = carrier.Unwrap(message, _emitter ??= new Emitter(_carried));
            return _carried.Count > 0 ? _inner.Decode(_carried.First, record) : unwrapped;
        }

        var layout = codec.Find(sentence, type, hasTalker: !talker.IsEmpty);
        (record.Protocol, record.Type, record.Talker) = (Sentence.ProtocolName, layout?.Type ?? NameOf(type), talker.IsEmpty ? null : NameOf(Label.Of(talker)));
        if (layout is null)
        {
            record.Fields.Add(Record.Raw, sentence.GetTexts().ConvertAll(text => (Value)text));
            return Verdict.Pass;
        }

        var verdict = layout.Decode(sentence, record);

        _isOtherDatum = Scanning.DatumWatch.NamesOther(layout, record, verdict) ?? _isOtherDatum;
        if (_isOtherDatum || !message.Tags[Scanning.DatumWatch.Tag].IsEmpty)
        {
            record.Readings[Reading.Position] = record.Readings[Reading.WaypointPosition] = default;
        }

        if (layout.Voids is not null && verdict.IsPass)
        {
            _voided = (layout.Type, layout.Voids(record.Fields));
        }
        else if (_voided is { } voided && voided.Type == layout.Type)
        {
            foreach (var reading in voided.Readings)
            {
                record.Readings[reading] = default;
            }
        }

        // An old VTG has no mode, and goes on when the fix is lost.
        _hasNoFix = record.Readings[Reading.FixQuality].Text == Reading.NoFix || (_hasNoFix && record.Readings[Reading.Position].IsNull);
        if (_hasNoFix && layout.Type == "VTG" && record.Fields["mode"].IsNull)
        {
            record.Readings.Clear();
        }

        return verdict;
    }

    private string NameOf(Label label)
    {
        if (!_names.TryGet(label, out var name))
        {
            _names.Set(label, name = label.ToString());
        }

        return name;
    }
}
