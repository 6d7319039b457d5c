using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Serial.Linux;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial;

/// <summary>A serial port or USB adapter. One that is missing or unplugged is opened again when it appears.</summary>
[Endpoint("serial")]
internal sealed class SerialEndpoint(SerialEndpoint.Options options) : IEndpoint
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>The port, such as /dev/ttyUSB0 or COM3. A link under /dev/serial/by-id keeps its name when adapters are swapped.</summary>
        public required FileInfo Device { get; init; }

        /// <summary>Bits a second, standard or not. Without it, the protocol's usual rate: 4800 for nmea0183.</summary>
        [Range(50, 12_000_000)]
        public int? Baud { get; init; }

        /// <summary>The bits in a character. Without it, the protocol's usual number: 8.</summary>
        [Range(5, 8)]
        public int? DataBits { get; init; }

        /// <summary>The parity bit. Without it, the protocol's usual: none for nmea0183.</summary>
        public Parity? Parity { get; init; }

        /// <summary>The stop bits. Without it, the protocol's usual number: 1 for nmea0183.</summary>
        [Range(1, 2)]
        public int? StopBits { get; init; }

        /// <summary>The opening string, sent each time the port opens. In double quotes it may hold escapes such as \r\n.</summary>
        public WireText? Preamble { get; init; }

        public void Check(OptionCheck check)
        {
            check.Claim(nameof(Device), Resource.File(Device));
            if (check.Protocols is [{ UsualLine: { MarksErrors: true } usual } protocol, ..])
            {
                if (!OperatingSystem.IsLinux())
                {
                    check.Error(nameof(Device), $"{protocol} needs parity errors marked, which only Linux does; use a gateway, or see its `marking` option");
                }
                else if (Parity is not null && Parity != usual.Parity)
                {
                    check.Error(nameof(Parity), $"{protocol} reads data from the parity bit, and sets it itself; leave `parity` out, or see its `marking` option");
                }
            }
        }

        internal LineSettings Over(LineSettings usual) =>
            usual with { Baud = Baud ?? usual.Baud, DataBits = DataBits ?? usual.DataBits, Parity = Parity ?? usual.Parity, StopBits = StopBits ?? usual.StopBits };
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        var line = options.Over(context.Protocols[0].UsualLine);
        using IPort port = OperatingSystem.IsLinux()
            ? Terminal.OpenPort(options.Device.FullName, line)
            : new PortablePort(options.Device, line);
        await port.WriteAsync(options.Preamble?.Bytes ?? default, cancellationToken);
        var connection = new Connection($"{options.Device.FullName} at {line}")
        {
            Input = port,
            Output = port,
            NeverBlocks = port is Terminal,
            Line = (port as Terminal)?.Line,
            BytesPerSecond = line.BytesPerSecond,
        };
        await context.ServeAsync(connection, cancellationToken);
    }
}
