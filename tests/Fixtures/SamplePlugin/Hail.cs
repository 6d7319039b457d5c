using System.ComponentModel.DataAnnotations;
using System.Text;
using Marine.Router.Sdk.Commands;
using Marine.Router.Sdk.Tools;

namespace SamplePlugin;

/// <summary>Calls other boats by name.</summary>
[Command("hail")]
internal sealed class Hail(Hail.Options options) : ICommand
{
    public sealed record Options
    {
        /// <summary>Whom to call.</summary>
        public required IReadOnlyList<string> BoatName { get; init; }

        /// <summary>The channel to call on.</summary>
        [Range(1, 88)]
        public int Channel { get; init; } = 16;

        /// <summary>Fails instead.</summary>
        public bool NoRadio { get; init; }
    }

    public Task RunAsync(CancellationToken cancellationToken)
    {
        StandardOutput.Write(options.NoRadio
            ? throw new InvalidOperationException("the radio is off")
            : Encoding.UTF8.GetBytes($"{string.Join(" and ", options.BoatName)} on {options.Channel}\n"));
        return Task.CompletedTask;
    }
}
