using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Samples;

/// <summary>A filter: drops everything for a while after the first message, so that a compass can settle.</summary>
[Step("warm-up", NeverBlocks = true)]
internal sealed class WarmUp(WarmUp.Options options) : IFilter
{
    private TimeSpan? _first;

    public sealed record Options
    {
        /// <summary>How long it takes.</summary>
        public TimeSpan For { get; init; } = TimeSpan.FromSeconds(30);
    }

    public Verdict Judge(in Message message) =>
        message.Received - (_first ??= message.Received) < options.For ? Verdict.Drop("warming-up") : Verdict.Pass;
}
