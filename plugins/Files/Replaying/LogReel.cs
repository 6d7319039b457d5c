using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files.Replaying;

/// <summary>A plain log. As an input it hands over its bytes; as a reel it frames them itself, to see each message's time.</summary>
/// <param name="file">The open log.</param>
/// <param name="endpoint">Says what the log holds, and counts its damage.</param>
/// <param name="done">How much an earlier attempt has routed.</param>
/// <param name="isPaced">Whether the messages' places are wanted.</param>
internal sealed class LogReel(LogFile file, EndpointContext endpoint, long done, bool isPaced) : IInput, IReel
{
    /// <summary>Raw bytes have no frames, so they are paced in pieces of this size.</summary>
    private const int PieceSize = 64;

    /// <summary>How much of this lap has been routed.</summary>
    public long Done { get; private set; } = file.CanRewind ? done : 0;

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        foreach (var chunk in Chunks())
        {
            await intake.WriteAsync(chunk);
        }
    }

    public IEnumerable<MessageBatch> Read(Intake intake)
    {
        var (framed, placed, pace) = (new MessageBatch(), new MessageBatch(), new Pace());
        var deframer = new Deframer(endpoint.Protocols, new Source(endpoint.Name, "log"), framed, endpoint.Drop);
        foreach (var chunk in Chunks())
        {
            var size = isPaced ? PieceSize : chunk.Length;
            for (var at = 0; at < chunk.Length; at += size)
            {
                deframer.Read(chunk.Span.Slice(at, Math.Min(size, chunk.Length - at)));
            }

            yield return Place();
        }

        deframer.Read([], Boundary.EndOfFile);
        yield return Place();

        MessageBatch Place()
        {
            for (; isPaced && framed.Count > 0; framed.RemoveFirst())
            {
                placed.Add(framed.First with { Received = pace.TimeOf(framed.First) });
            }

            return isPaced ? placed : framed;
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> Chunks()
    {
        // To `raw` alone, a packed file is bytes like any others.
        var stream = file.FromStart(unpack: endpoint.Protocols.Any(protocol => protocol.Framing != Framing.None));
        var reader = new LogReader(stream, LogReader.IsText(endpoint.Protocols), skip: Done);
        while (reader.Next() is { } chunk)
        {
            Done = Math.Max(Done, reader.Position);
            yield return chunk;
        }

        Done = 0;
    }
}
