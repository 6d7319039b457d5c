using Marine.Router.Core.Cases;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;
using Marine.Testing;

namespace Marine.Router.Fuzz;

/// <summary>Sound messages of any protocol: those in its file in Seeds, if it has one, and all that sentences convert to.</summary>
internal static class Samples
{
    public static string Folder { get; } = Path.Combine(Places.Repository, "tests", "Marine.Router.Fuzz");

    public static MessageBatch Of(Protocol protocol)
    {
        var samples = Seeds(Host.Find(protocol.Name));
        var (converter, types) = (new Converter(new() { To = Host.Find(protocol.Name) }, Host.Services), new HashSet<(Label, int)>());
        var made = new MessageBatch();
        foreach (var sentence in Seeds(Host.Find("nmea0183")))
        {
            converter.Apply(sentence with { Time = Host.Services.Clock.GetUtcNow().UtcDateTime }, new Emitter(made));
        }

        foreach (var message in made)
        {
            if (types.Add((message.Type, message.Bytes.Length / 16)))
            {
                samples.Add(message);
            }
        }

        return samples;
    }

    /// <summary>Each sample by itself, or with the rest of its group.</summary>
    public static List<MessageBatch> UnitsOf(Protocol protocol)
    {
        var (units, isOpen) = (new List<MessageBatch>(), false);
        foreach (var sample in Of(protocol))
        {
            units.AddRange(isOpen && !sample.Part.IsFirst ? [] : [new MessageBatch()]);
            units[^1].Add(sample);
            isOpen = !sample.Part.IsLast;
        }

        return units;
    }

    private static MessageBatch Seeds(Protocol protocol)
    {
        var (file, seeds) = (Path.Combine(Folder, "Seeds", $"{protocol.Name}.txt"), new MessageBatch());
        foreach (var line in File.Exists(file) ? File.ReadAllLines(file) : [])
        {
            seeds.Add(Reception.Of(protocol, CaseLines.ToStream(line, [protocol])) is { Messages.Count: > 0 } seed ? seed.Messages : throw new InvalidDataException($"{file}: {line} is no message"));
        }

        return seeds;
    }
}
