using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Conversion;

/// <summary>Decodes messages of any protocol, with a decoder for each of the latest 256 sources. A message whose sum is wrong gives nothing.</summary>
public sealed class Decoders : IDecoder
{
    private readonly RecentTable<(object Origin, string Protocol), IDecoder?> _decoders = new(256);
    private (Source? Source, Protocol? Protocol, IDecoder? Decoder) _last;

    /// <summary>Clears the record and fills it.</summary>
    /// <inheritdoc/>
    public Verdict Decode(in Message message, Record record)
    {
        record.Clear();
        if (_last.Source != message.Source || _last.Protocol != message.Protocol)
        {
            var key = (message.Protocol.DecodesByEndpoint ? message.Source.Endpoint : (object)message.Source, message.Protocol.Name);
            if (!_decoders.TryGet(key, out var decoder))
            {
                _decoders.Set(key, decoder = message.Protocol.CreateDecoder());
            }

            _last = (message.Source, message.Protocol, decoder);
        }

        return Decode(_last.Decoder, message, record);
    }

    internal static Verdict Decode(IDecoder? decoder, in Message message, Record record) =>
        decoder is null ? Verdict.Drop(DropReasons.NoConversion)
        : message.Integrity == Integrity.Wrong ? Verdict.Drop(DropReasons.BadChecksum)
        : decoder.Decode(message, record);
}
