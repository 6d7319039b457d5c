using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Kplex.Components;

/// <summary>Keeps kplex's own $PKPX sentences, such as heartbeats, from travelling on, and answers its version query.</summary>
[Step("pkpx", NeverBlocks = true)]
internal sealed class PkpxStep : ITransform
{
    private static readonly Verdict Private = Verdict.Drop("pkpx");

    // The answer has a source of its own, or it would not reach the connection that asked.
    private readonly Source _router = new("_pkpx", "the router");

    public Verdict Apply(in Message message, Emitter emitter)
    {
        if (!Sentence.TryRead(message, out _) || !message.Bytes[1..].StartsWith("PKPX"u8))
        {
            return Verdict.Pass;
        }

        if (!message.Bytes[1..].StartsWith("PKPXQ,V"u8))
        {
            return Private;
        }

        var answer = new SentenceWriter();
        answer.Begin("PKPXR").Text(typeof(PkpxStep).Assembly.GetName().Version!.ToString(3)).End();
        emitter.Emit(message with { Bytes = answer.Written.Span, Source = _router, Tags = default });
        return Verdict.Consumed;
    }
}
