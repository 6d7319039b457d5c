using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Publishing;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Techsas.NetCdf;

/// <summary>Records messages of any protocol as NetCDF classic files, one for each frame of each device, by the rules of TECHSAS.</summary>
[Endpoint("netcdf", DefaultProtocol = TechsasProtocol.ProtocolName, CanWait = true, KeepsMessages = true)]
internal sealed class NetCdfEndpoint(NetCdfEndpoint.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>The folder, relative to the route file. It is made if it is missing, and nothing in it is ever deleted.</summary>
        public required DirectoryInfo Path { get; init; }

        /// <summary>How long one file is written for.</summary>
        public TimeSpan RotateEvery { get; init; } = TimeSpan.FromDays(1);

        /// <summary>How large one file may grow.</summary>
        public ByteSize RotateSize { get; init; } = ByteSize.FromMebibytes(1024);

        /// <summary>Closes a file after this long without data, or after three of its frame's periods if that is longer.</summary>
        public TimeSpan CloseAfter { get; init; } = TimeSpan.FromHours(1);

        /// <summary>The most files that are open at once.</summary>
        [Range(1, 10000)]
        public int MaxFiles { get; init; } = 256;

        /// <summary>The files' `institution` attribute.</summary>
        public string? Institution { get; init; }

        /// <summary>The files' `comments` attribute.</summary>
        public string? Comments { get; init; }

        /// <summary>Names for the equipment and its data, by the name of the input that it is on.</summary>
        public IReadOnlyDictionary<string, DeviceOptions>? Devices { get; init; }

        public void Check(OptionCheck check)
        {
            check.Claim(nameof(Path), Resource.File(new FileInfo(System.IO.Path.TrimEndingDirectorySeparator(Path.FullName))));
            check.Require(!check.IsRead, nameof(Path), "a netcdf endpoint cannot be read; name it only in a `to`");
            check.Require(!File.Exists(Path.FullName), nameof(Path), $"{Path.FullName} is a file; a netcdf endpoint needs a folder");
            check.Require(RotateEvery >= TimeSpan.FromSeconds(1), nameof(RotateEvery), "`rotate-every` must be at least 1s");
            check.Require(CloseAfter >= TimeSpan.FromSeconds(10), nameof(CloseAfter), "`close-after` must be at least 10s");
            check.Require(RotateSize.Bytes is >= 64 << 10 and < 2L << 30, nameof(RotateSize), "`rotate-size` must be from 64KiB to 2047MiB, the most that a classic file holds");
            DeviceOptions.Check(Devices, nameof(Devices), check);
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        Directory.CreateDirectory(options.Path.FullName);
        using var archive = new Archive(options, clock, log, context.Drop);
        await context.ServeAsync(new Connection(options.Path.FullName) { Output = archive, CanWait = true }, cancellationToken);
    }
}
