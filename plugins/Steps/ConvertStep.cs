using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Steps;

/// <summary>Translates to another protocol. What is already in it passes untouched.</summary>
[Step("convert", NeverBlocks = true)]
internal sealed class ConvertStep(ConversionOptions options, IPlugins plugins, ILog log) : ITransform, IJoinsFragments
{
    private readonly Converter _converter = new(options, plugins) { Log = log };

    public Verdict Apply(in Message message, Emitter emitter) => _converter.Apply(message, emitter);

    public bool Joins(Protocol protocol) => _converter.Joins(protocol);
}
