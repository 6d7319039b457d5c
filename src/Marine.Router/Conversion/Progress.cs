namespace Marine.Router.Conversion;

/// <summary>Shows how far a long conversion has come, if standard error is a terminal that the data is not going to.</summary>
internal sealed class Progress(Stream? input, TimeProvider clock) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly bool _isWatched = !Console.IsErrorRedirected && Console.IsOutputRedirected;
    private long _shownAt = clock.GetTimestamp();
    private bool _isShown;

    public void Show(long messages)
    {
        if (_isWatched && clock.GetElapsedTime(_shownAt) >= Interval)
        {
            (_shownAt, _isShown) = (clock.GetTimestamp(), true);
            Console.Error.Write($"\r{(input is { CanSeek: true, Length: > 0 } ? $"{100 * input.Position / input.Length} %, " : "")}{messages:N0} messages");
        }
    }

    public void Dispose() => Console.Error.Write(_isShown ? $"\r{"",40}\r" : "");
}
