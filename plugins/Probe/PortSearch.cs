using Marine.Plugins.Probe.Recognition;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Probe;

/// <summary>Listens to a port at one setting after another, until a protocol is recognised. It never writes.</summary>
/// <param name="ports">Opens the port.</param>
/// <param name="protocols">All that are installed.</param>
/// <param name="listen">How long to listen at each setting.</param>
/// <param name="clock">Times that.</param>
internal sealed class PortSearch(ISerialPorts ports, Repertoire protocols, TimeSpan listen, TimeProvider clock)
{
    /// <summary>Room for several of the longest frames. A setting that gives this much with none in it is wrong.</summary>
    private const int FirstSample = 4096;

    private const int LargestSample = 256 * 1024;

    /// <summary>Traffic shows as rubbish at a wrong rate, so a line that is silent at this many is silent.</summary>
    private const int SilentSettings = 3;

    /// <summary>A USB adapter may deliver for a while what it received at the last setting.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(100);

    private static readonly int[] LikeliestRates = [4800, 38400, 115_200, 9600];
    private static readonly int[] OtherRates = [19200, 57600, 230_400, 460_800, 921_600, 2400, 1200];

    private readonly byte[] _sample = new byte[LargestSample];

    /// <param name="device">The port.</param>
    /// <param name="baud">The only rate to try, if the user knows it.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="IOException">The port cannot be opened, or is unplugged.</exception>
    /// <exception cref="InvalidDataException">Nothing was recognised; the message says what there was.</exception>
    public async Task<Finding> RunAsync(FileInfo device, int? baud, CancellationToken cancellationToken)
    {
        var lines = LinesToTry(baud);
        using var port = ports.Open(device, lines[0]);
        var (heard, refusals) = (0L, "");

        // A protocol's other markings show the same bits, so they are only for a port that has refused the usual one.
        var fallbacks = protocols.Variants.Select(variant => variant.UsualLine with { Baud = baud ?? variant.UsualLine.Baud }).Where(_ => refusals != "");
        foreach (var line in lines.Concat(fallbacks).TakeWhile((_, tried) => heard > 0 || tried < SilentSettings))
        {
            if (line != lines[0] && await TryChangeAsync(port, line, cancellationToken) is { } refusal)
            {
                refusals += $"; {line} was not tried: {refusal}";
                continue;
            }

            var survey = await ListenAsync(port, line, cancellationToken);
            if (survey.Found is [{ Protocol.UsualLine: var usual }, ..])
            {
                // Marks that come through a line which makes none are from a pty, and the protocol still sets its own parity.
                return new Finding(device.FullName, survey, protocols.OptionsFor(survey)) { Line = usual.MarksErrors ? usual with { Baud = line.Baud } : line };
            }

            heard += survey.Length;
        }

        throw new InvalidDataException(heard == 0
            ? $"{device.FullName} is silent; check the power and the wiring, or give a quiet source such as AIS longer with --listen 30s"
            : $"{device.FullName} gave {heard} bytes, but no known protocol at {string.Join(", ", lines.Select(line => line.Baud).Distinct().Order())} baud; "
                + $"try swapping its two wires, another rate with --baud, or longer with --listen{refusals}");
    }

    private List<LineSettings> LinesToTry(int? baud)
    {
        IEnumerable<LineSettings> all =
            [.. LikeliestRates.Select(rate => new LineSettings(rate)), .. protocols.Usual.Select(protocol => protocol.UsualLine), .. OtherRates.Select(rate => new LineSettings(rate))];
        return [.. all.Select(line => line with { Baud = baud ?? line.Baud }).Distinct()];
    }

    /// <returns>Why the port will not take the settings, or null.</returns>
    private async Task<string?> TryChangeAsync(ISerialPort port, LineSettings line, CancellationToken cancellationToken)
    {
        try
        {
            await port.ChangeAsync(line, cancellationToken);
        }
        catch (Exception e) when (e is IOException or ArgumentException)
        {
            return e.Message;
        }

        await ReadAsync(port, 0, LargestSample, Settling, cancellationToken);
        return null;
    }

    private async Task<Survey> ListenAsync(ISerialPort port, LineSettings line, CancellationToken cancellationToken)
    {
        var start = clock.GetTimestamp();
        var survey = SurveyOf(await ReadAsync(port, 0, FirstSample, listen, cancellationToken));
        if (survey.HasHint && survey.Length == FirstSample)
        {
            survey = SurveyOf(await ReadAsync(port, survey.Length, LargestSample, listen - clock.GetElapsedTime(start), cancellationToken));
        }

        // A slow talker gets a second turn to convince.
        return survey is { HasHint: true, Found: [] } ? SurveyOf(await ReadAsync(port, survey.Length, LargestSample, 2 * listen, cancellationToken)) : survey;

        Survey SurveyOf(int length) => Survey.Of(_sample.AsMemory(0, length), Boundary.Silence, protocols.All.Where(Suits));

        // Marks mean something only to a protocol that has asked for them with this parity.
        bool Suits(Protocol protocol) => !line.MarksErrors || protocol.UsualLine with { Baud = line.Baud } == line;
    }

    /// <summary>Adds to the sample until it is long enough or the time is up, and gives its length.</summary>
    private async Task<int> ReadAsync(ISerialPort port, int length, int enough, TimeSpan time, CancellationToken cancellationToken)
    {
        using var timeUp = new CancellationTokenSource(time > TimeSpan.Zero ? time : TimeSpan.Zero, clock);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeUp.Token, cancellationToken);
        try
        {
            while (length < enough)
            {
                length += await port.ReadAsync(_sample.AsMemory(length..enough), stop.Token);
            }
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            // The time is up.
        }

        return length;
    }
}
