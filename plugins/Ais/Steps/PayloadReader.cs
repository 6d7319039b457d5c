using Marine.Nmea.Ais;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Steps;

/// <summary>Gathers the payloads for a step that joins fragments. Nothing is read from a sentence whose sum is wrong.</summary>
internal sealed class PayloadReader
{
    /// <summary>A stamp that goes back by less is another station's clock, and by more, another log.</summary>
    private static readonly TimeSpan Skew = TimeSpan.FromMinutes(10);

    private readonly Assembler _assembler = new();

    public Transmission Whole => _assembler.Whole;

    /// <summary>When its first fragment came, which is the one that has the time stamp.</summary>
    public Moment Moment { get; private set; }

    /// <inheritdoc cref="Assembler.Add"/>
    public Verdict Add(in Message message, in AisSentence sentence)
    {
        Moment = sentence.Number == 1 ? Moment.Of(message) : Moment;
        return message.Integrity == Integrity.Wrong ? Verdict.Drop(DropReasons.BadChecksum) : _assembler.Add(sentence);
    }

    /// <summary>How long before the payload something was. A log that is read flat out ages by its time stamps; stations' clocks differ too much for a live feed to.</summary>
    public TimeSpan Since(Moment earlier, Source source) =>
        source.CanWait && !(earlier.Time > Moment.Time && earlier.Time - Moment.Time < Skew) ? Moment.Since(earlier) : Moment.Received - earlier.Received;
}
