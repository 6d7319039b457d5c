using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace MyPlugin;

/// <summary>Drops depths that are too shallow to believe.</summary>
[Step("min-depth", NeverBlocks = true)]
internal sealed class MinDepth(MinDepth.Options options) : IFilter
{
    public sealed record Options
    {
        /// <summary>The shallowest depth to believe.</summary>
        public double Metres { get; init; } = 0.3;
    }

    public Verdict Judge(in Message message) =>
        message.TryRead(Reading.DepthBelowTransducer, out var depth) && depth < options.Metres
            ? Verdict.Drop("too-shallow")
            : Verdict.Pass;
}
