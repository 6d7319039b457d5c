using System.Runtime.InteropServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial.Linux;

/// <summary>Control of a UART, for protocols that change its settings between bytes.</summary>
internal sealed class TerminalLine(SafeHandle port, LineSettings settings) : ISerialLine
{
    public LineSettings Settings => settings;

    // Each change of settings blocks until the bytes before it have left, so all of it goes to a pool thread.
    public Task SendAsync(IReadOnlyList<(ReadOnlyMemory<byte> Bytes, LineSettings Settings)> pieces, CancellationToken cancellationToken) =>
        Task.Run(
        () =>
        {
            try
            {
                foreach (var (bytes, own) in pieces)
                {
                    Libc.Check(Termios.Raw(own).ApplyAfterSending(port), $"set the port to {own}");
                    Libc.Check((int)Libc.Write(port, bytes.Span, (nuint)bytes.Length), "write to the port");
                }
            }
            finally
            {
                Libc.Check(Termios.Raw(settings).ApplyAfterSending(port), $"set the port to {settings}");
            }
        },
        cancellationToken);
}
