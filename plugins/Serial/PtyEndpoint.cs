using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Serial.Linux;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Serial;

/// <summary>Makes a virtual serial port for a program on this machine that can only open those. Linux only.</summary>
[Endpoint("pty")]
internal sealed class PtyEndpoint(PtyEndpoint.Options options, TimeProvider clock) : IEndpoint
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>A link to make to the port, whose own name changes from run to run. Without it, only the log gives the name.</summary>
        public FileInfo? Link { get; init; }

        /// <summary>The user who is to own the port. Changing it needs root.</summary>
        public string? Owner { get; init; }

        /// <summary>The group that is to own the port. The router's user must be in it.</summary>
        public string? Group { get; init; }

        /// <summary>The port's permissions in octal, such as 660, for a program that runs as another user.</summary>
        [RegularExpression("0?[0-7]{3}", ErrorMessage = "{0} takes three octal digits, such as 660")]
        public string? Permissions { get; init; }

        public void Check(OptionCheck check)
        {
            if (!OperatingSystem.IsLinux())
            {
                check.Error(nameof(Link), "a pty needs Linux; use a tcp-server instead");
            }
            else if (Link is not null)
            {
                check.Claim(nameof(Link), new Resource(Link.FullName));
            }
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var pty = new Pty(options.Link?.FullName, clock);
        Ownership.Set(pty.Device, options.Owner, options.Group, options.Permissions);
        context.Listening(options.Link is null ? pty.Device : $"{pty.Device}, linked from {options.Link.FullName}");
        while (true)
        {
            // The port is a connection only while a program has it open, so that none is greeted by old data.
            await pty.WaitForProgramAsync(cancellationToken);
            try
            {
                await context.ServeAsync(new Connection(pty.Device) { Input = pty.Terminal, Output = pty, NeverBlocks = true }, cancellationToken);
            }
            catch (IOException)
            {
                pty.DiscardUnread();
            }
        }
    }
}
