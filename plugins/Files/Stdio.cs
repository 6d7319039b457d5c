using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files;

/// <summary>Reads standard input and writes standard output.</summary>
[Endpoint("stdio")]
internal sealed class Stdio(Stdio.Options options) : IEndpoint
{
    // One reader for all attempts, since a read of standard input cannot be called off.
    private StandardInput? _input;

    public sealed record Options : ICheckedOptions
    {
        /// <summary>Treats the pipe as batch work, which waits and loses nothing. Turn it off for live data, which must not go stale.</summary>
        public bool Wait { get; init; } = true;

        public void Check(OptionCheck check)
        {
            if (check.IsRead)
            {
                check.Claim(nameof(Wait), new Resource("standard input"));
            }

            if (check.IsWritten)
            {
                check.Claim(nameof(Wait), new Resource("standard output"));
            }
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        var output = context.IsWritten ? new StandardOutput() : null;
        _input ??= context.IsRead ? new StandardInput(LogReader.IsText(context.Protocols)) : null;
        var peer = output is null ? "standard input" : _input is null ? "standard output" : "standard input and output";
        try
        {
            await context.ServeAsync(new Connection(peer) { Input = _input, Output = output, CanWait = options.Wait }, cancellationToken);
        }
        catch (EndOfStreamException)
        {
            // The reader has gone, as `head` does, and no other can take its place.
        }
    }
}
