namespace Marine.Router.Sdk.Messages;

/// <summary>When a message happened, by both of its clocks.</summary>
/// <param name="Received">See <see cref="Message.Received"/>.</param>
/// <param name="Time">See <see cref="Message.Time"/>.</param>
public readonly record struct Moment(TimeSpan Received, DateTime Time)
{
    /// <summary>The moment of a message.</summary>
    public static Moment Of(in Message message) => new(message.Received, message.Time);

    /// <summary>How long ago an earlier moment was, by whichever clock says more: a log that is read flat out ages by its time stamps.</summary>
    public TimeSpan Since(Moment earlier) =>
        TimeSpan.FromTicks(Math.Max((Received - earlier.Received).Ticks, Math.Abs((Time - earlier.Time).Ticks)));
}
