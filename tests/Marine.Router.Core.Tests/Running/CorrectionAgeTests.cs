using Marine.Router.Core.Metrics;

namespace Marine.Router.Core.Tests.Running;

public class CorrectionAgeTests
{
    private const string Metric = "marine_endpoint_correction_age_seconds";

    [Fact]
    public async Task The_age_is_absent_until_a_correction_and_other_messages_do_not_renew_it()
    {
        await using var rig = new Rig("""
            endpoints:
              in: { type: fake, protocol: [nmea0183, rtcm3] }
              out: { type: fake, protocol: raw }
              both: { type: fake, protocol: raw }
            routes:
              r: { from: [in, both], to: [out, both] }
            """);
        var metrics = new RouterMetrics(rig.Graph.Shape);
        var intake = await rig["in"].Intake;
        byte[] others = [.. Corrections.Rtcm3(1005, new string('0', 140)), .. Wire.Bytes("$HEHDT,87.0,T*10\r\n")];

        await intake.WriteAsync(others);
        await Wait.Until(() => rig.Endpoint("out").LastMessage is not null);
        Assert.Empty(await AgesAsync(metrics));

        await intake.WriteAsync(Corrections.Msm(1074, milliseconds: 1000));
        await Wait.Until(() => rig.Endpoint("out").Corrections.Age is not null);
        rig.Advance(TimeSpan.FromSeconds(7.5));
        await intake.WriteAsync(others);

        Assert.Equal([$"{Metric}{{endpoint=\"in\"}} 7.5", $"{Metric}{{endpoint=\"out\"}} 7.5"], await AgesAsync(metrics));
    }

    private static async Task<string[]> AgesAsync(RouterMetrics metrics)
    {
        using var page = new MemoryStream();
        await metrics.WriteAsync(page, CancellationToken.None);
        return [.. Wire.Text(page.ToArray()).Split('\n').Where(line => line.StartsWith(Metric, StringComparison.Ordinal)).Order(StringComparer.Ordinal)];
    }
}
