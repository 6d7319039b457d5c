using System.Threading.Channels;
using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Link;

/// <summary>Runs a connection's <see cref="KeyExchange"/> on the thread pool, and bounds how much work a peer can cause.</summary>
internal sealed class KeyWorker(KeyExchange exchange, Action<string> drop, TimeProvider clock, ILog log)
{
    /// <summary>How long an exchange has before it is started again.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private const int MostWaiting = 8;
    private const int MostStartsInASecond = 2;

    /// <summary>However many peers there are, key work takes one core.</summary>
    private static readonly SemaphoreSlim Core = new(1);

    private readonly Channel<Action> _work = Channel.CreateBounded<Action>(MostWaiting);
    private (long Second, int Count) _starts;

    public Verdict Offer(Line line)
    {
        var record = new Record();
        var isSound = Codec.Decode(line, record).IsPass;
        if (record.Fields["phase"].Number == 0)
        {
            var second = (long)clock.GetUptime().TotalSeconds;
            _starts = (second, _starts.Second == second ? _starts.Count + 1 : 1);
            isSound &= _starts.Count <= MostStartsInASecond;
        }

        return isSound && _work.Writer.TryWrite(() => exchange.Take(record.Fields)) ? Verdict.Consumed : Verdict.Drop(Reasons.BadKeyExchange);
    }

    public async Task RunAsync(CancellationToken over)
    {
        using var timer = clock.CreateTimer(_ => _work.Writer.TryWrite(exchange.StartIfNeeded), null, TimeSpan.Zero, Patience);
        await foreach (var work in _work.Reader.ReadAllAsync(over))
        {
            await Core.WaitAsync(over);
            try
            {
                await Task.Run(work, over);
            }
            catch (Exception e) when (e is not OperationCanceledException)
            {
                // BouncyCastle has no one exception for a value that is not sound.
                drop(Reasons.BadKeyExchange);
                log.Warn($"a key exchange is refused: {e.Message}");
            }
            finally
            {
                Core.Release();
            }
        }
    }
}
