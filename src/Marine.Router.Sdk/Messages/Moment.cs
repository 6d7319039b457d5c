namespace Marine.Router.Sdk.Messages;

/// <summary>When a message happened, by both of its clocks.</summary>
/// <param name="Received">See <see cref="Message.Received"/>.</param>
/// <param name="Time">See <see cref="Message.Time"/>.</param>
public readonly record struct Moment(TimeSpan Received, DateTime Time)
{
    /// <summary>How far apart the clocks may be of stations whose time stamps come in one feed.</summary>
    private static TimeSpan Skew => TimeSpan.FromMinutes(10);

    /// <summary>The moment of a message.</summary>
    public static Moment Of(in Message message) => new(message.Received, message.Time);

    /// <summary>How long ago an earlier moment was, by whichever clock says more: a log that is read flat out ages by its time stamps.</summary>
    public TimeSpan Since(Moment earlier) =>
        TimeSpan.FromTicks(Math.Max((Received - earlier.Received).Ticks, Math.Abs((Time - earlier.Time).Ticks)));

    /// <summary>
    /// The same for a feed that many stations stamp. Only a log ages by their stamps, and one that goes back by less than
    /// ten minutes is another station's clock, where by more it is another log.
    /// </summary>
    public TimeSpan SinceAmongStations(Moment earlier, Source source) =>
        source.CanWait && !(earlier.Time > Time && earlier.Time - Time < Skew) ? Since(earlier) : Received - earlier.Received;
}
