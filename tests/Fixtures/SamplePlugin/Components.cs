using System.IO.Ports;
using System.Text;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;
using SampleDependency;

namespace SamplePlugin;

/// <summary>Drops depths that are too shallow to believe.</summary>
[Step("shallowest")]
internal sealed class Shallowest(Shallowest.Options options) : IFilter
{
    public sealed record Options
    {
        /// <summary>The shallowest depth to believe.</summary>
        public double Metres { get; init; } = 0.3;
    }

    public Verdict Judge(in Message message) =>
        Sentence.TryRead(message, out var sentence) && message.Type.Is("DPT"u8) && Limits.IsBelow(sentence.GetNumber(1), options.Metres)
            ? Verdict.Drop("too-shallow")
            : Verdict.Pass;
}

[Step("hang")]
internal sealed class Hang : IFilter
{
    public Verdict Judge(in Message message)
    {
        Thread.Sleep(Timeout.Infinite);
        return Verdict.Pass;
    }
}

[Step("hang-at-start")]
internal sealed class HangAtStart : IFilter
{
    public HangAtStart(ILog log)
    {
        log.Info("starting");
        Thread.Sleep(Timeout.Infinite);
    }

    public Verdict Judge(in Message message) => Verdict.Pass;
}

[Endpoint("soundings")]
internal sealed class Soundings : IInput
{
    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        try
        {
            // Only the package's native library can find out that this is no serial port.
            using var port = new SerialPort("/dev/null");
            port.Open();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            await intake.WriteAsync("$SDDPT,0.2,0\n$SDDPT,0.9,0\n$SDDPT,4.0,0\n"u8.ToArray());
        }
    }
}

[Endpoint("announcer")]
internal sealed class Announcer : IOutput
{
    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        foreach (var message in messages)
        {
            Console.Write($"{message.Source.Endpoint} says {Encoding.ASCII.GetString(message.Bytes)}");
        }

        return ValueTask.CompletedTask;
    }
}
