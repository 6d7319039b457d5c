using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Samples;

/// <summary>An output: keeps only the latest message in a file, for a script to pick up.</summary>
[Endpoint("latest")]
internal sealed class Latest(Latest.Options options) : IOutput
{
    public sealed record Options
    {
        /// <summary>The file.</summary>
        public required FileInfo Path { get; init; }
    }

    // It may take its time: it has a queue of its own.
    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        byte[] last = [];
        foreach (var message in messages)
        {
            last = message.Bytes.ToArray();
        }

        await File.WriteAllBytesAsync($"{options.Path}.new", last, cancellationToken);
        File.Move($"{options.Path}.new", options.Path.FullName, overwrite: true);
    }
}
