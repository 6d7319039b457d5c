namespace Marine.Router.Sdk.Messages;

/// <summary>The steady clock behind <see cref="Message.Received"/>.</summary>
public static class Clocks
{
    /// <summary>The time since an arbitrary start. Unlike the date on a Raspberry Pi, it never jumps.</summary>
    public static TimeSpan GetUptime(this TimeProvider clock) => clock.GetElapsedTime(0);
}
