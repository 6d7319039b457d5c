using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Mlr.Sentences;

/// <summary>Has NMEA 0183 check a command by its own sum, and never add a <c>*hh</c> to it.</summary>
[Extension("mlr-sum")]
internal sealed class CommandSum : ISumRule
{
    public bool Covers(Sentence sentence) => Command.Is(sentence.Text);

    public Integrity Verify(Sentence sentence) => new Command(sentence).Verify();

    public bool TrySeal(Sentence sentence, IBufferWriter<byte> destination) => new Command(sentence).TrySeal(destination);
}
