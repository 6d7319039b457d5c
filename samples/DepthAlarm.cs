using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Samples;

/// <summary>A transform: adds an ALR sentence when the water gets shallow, and another when it deepens again.</summary>
[Step("depth-alarm", NeverBlocks = true)]
internal sealed class DepthAlarm(DepthAlarm.Options options) : ITransform
{
    private bool _isShallow;

    public sealed record Options
    {
        /// <summary>The depth below the transducer that raises the alarm.</summary>
        public required double Metres { get; init; }
    }

    public Verdict Apply(in Message message, Emitter emitter)
    {
        if (Sentence.TryRead(message, out _) && message.TryRead(Reading.DepthBelowTransducer, out var depth) && (depth < options.Metres) != _isShallow)
        {
            _isShallow = !_isShallow;
            var alarm = new SentenceWriter();
            alarm.Begin("IIALR").Text("").Text("001").Text(_isShallow ? "A" : "V").Text("V").Text("Shallow water").End();
            emitter.Emit(message with { Bytes = alarm.Written.Span });
        }

        return Verdict.Pass;
    }
}
