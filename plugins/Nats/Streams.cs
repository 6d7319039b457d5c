using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Marine.Plugins.Nats;

/// <summary>Finds an endpoint's stream, or makes it.</summary>
internal static class Streams
{
    /// <summary>The description by which a stream is known to be ours to extend.</summary>
    private const string Ours = "Made by marine-router";

    /// <summary>How long a stream that we make remembers ids. Each takes the server's memory.</summary>
    private static readonly TimeSpan DuplicateWindow = TimeSpan.FromMinutes(10);

    public static async Task<INatsJSStream> OpenAsync(Broker broker, NatsOptions options, bool isWriter)
    {
        var stream = await FindOrMakeAsync(broker, options);
        var config = stream.Info.Config;
        var subjects = config.Subjects ?? [];
        if (config.Description != Ours || !(isWriter || options.HasSubject) || subjects.Any(subject => Covers(subject, options.Filter)))
        {
            return stream;
        }

        // If two routers do this at once, the one that is overwritten gets no confirmation, and comes here again.
        config.Subjects = [.. subjects.Where(subject => !Covers(options.Filter, subject)), options.Filter];
        return await broker.AnswerAsync(broker.JetStream.UpdateStreamAsync(config, broker.Over));
    }

    private static async Task<INatsJSStream> FindOrMakeAsync(Broker broker, NatsOptions options)
    {
        try
        {
            return await broker.AnswerAsync(broker.JetStream.GetStreamAsync(options.Stream!, cancellationToken: broker.Over));
        }
        catch (NatsJSApiException e) when (e.Error.Code == 404)
        {
            var config = new StreamConfig(options.Stream!, [options.Filter])
            {
                Description = Ours,
                NumReplicas = options.Replicas,
                MaxAge = options.Keep,
                DuplicateWindow = options.Keep < DuplicateWindow ? options.Keep : DuplicateWindow,
            };
            return await broker.AnswerAsync(broker.JetStream.CreateStreamAsync(config, broker.Over));
        }
    }

    /// <summary>Whether one filter takes every subject that another does.</summary>
    private static bool Covers(string wide, string narrow) => Covers(wide.Split('.'), narrow.Split('.'));

    private static bool Covers(ReadOnlySpan<string> wide, ReadOnlySpan<string> narrow) =>
        wide.IsEmpty || narrow.IsEmpty
            ? wide.Length == narrow.Length
            : wide[0] == ">" || ((wide[0] == narrow[0] || (wide[0] == "*" && narrow[0] != ">")) && Covers(wide[1..], narrow[1..]));
}
