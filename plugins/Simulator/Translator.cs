using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Simulator;

/// <summary>Gives the instruments' sentences as the bytes of another protocol, such as those of a SeaTalk bus.</summary>
internal sealed class Translator
{
    private readonly Protocol _to;
    private readonly Converter _converter;
    private readonly Deframer _deframer;
    private readonly MessageBatch _sentences = new();
    private readonly MessageBatch _translated = new();
    private readonly HashSet<string> _said = [];
    private readonly ArrayBufferWriter<byte> _stream = new();

    public Translator(Protocol to, IPlugins plugins)
    {
        _to = to;
        _converter = new Converter(new() { To = to }, plugins);
        _deframer = new Deframer([plugins.FindProtocol(Sentence.ProtocolName)!], new Source("simulator", "instruments"), _sentences, _ => { });
    }

    public ReadOnlyMemory<byte> Translate(ReadOnlySpan<byte> sentences)
    {
        _sentences.Clear();
        _translated.Clear();
        _said.Clear();
        _stream.ResetWrittenCount();
        _deframer.Read(sentences);
        foreach (var sentence in _sentences)
        {
            _converter.Apply(sentence, new Emitter(_translated));
        }

        // Several sentences tell of one position, which a real bus would give once.
        foreach (var message in _translated)
        {
            if (_said.Add(Convert.ToHexString(message.Bytes)))
            {
                _to.WriteToStream(message.Bytes, _stream);
            }
        }

        return _stream.WrittenMemory;
    }
}
