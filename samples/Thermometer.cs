using System.Globalization;
using Marine.Nmea;
using Marine.Router.Sdk.Endpoints;

namespace Samples;

/// <summary>An input: reports a temperature that Linux keeps in a file, such as the computer's own.</summary>
[Endpoint("thermometer")]
internal sealed class Thermometer(Thermometer.Options options, TimeProvider clock) : IInput
{
    public sealed record Options
    {
        /// <summary>The file, which holds thousandths of a degree Celsius.</summary>
        public FileInfo Path { get; init; } = new("/sys/class/thermal/thermal_zone0/temp");
    }

    // If the file is missing this throws, and the router logs it and tries again.
    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(10), clock);
        do
        {
            var celsius = int.Parse(await File.ReadAllTextAsync(options.Path.FullName, cancellationToken), CultureInfo.InvariantCulture) / 1000.0;
            var sentence = new SentenceWriter();
            sentence.Begin("YXXDR").Text("C").Number(celsius, 1).Text("C").Text("CPU").End();
            await intake.WriteAsync(sentence.Written);
        }
        while (await timer.WaitForNextTickAsync(cancellationToken));
    }
}
