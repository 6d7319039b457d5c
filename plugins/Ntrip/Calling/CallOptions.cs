using System.ComponentModel.DataAnnotations;
using System.Text;
using Marine.Plugins.Ntrip.Settings;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>How a client or a server reaches its caster.</summary>
internal abstract record CallOptions : ICheckedOptions
{
    /// <summary>The caster's name or address. A name is looked up at every attempt.</summary>
    public required string Host { get; init; }

    /// <summary>The caster's port.</summary>
    [Range(1, 65535)]
    public int Port { get; init; } = 2101;

    /// <summary>The stream's name on the caster.</summary>
    public required string Mountpoint { get; init; }

    /// <summary>The name to log in with.</summary>
    public string? User { get; init; }

    /// <summary>The password, best given as ${NAME}. Without `tls` it crosses the network unencrypted.</summary>
    public Password? Password { get; init; }

    /// <summary>Uses TLS, and verifies that the caster's certificate is trusted and is for `host`.</summary>
    public bool Tls { get; init; }

    /// <summary>A PEM file of the authorities to trust for `tls`, in place of the system's.</summary>
    public FileInfo? CaFile { get; init; }

    public string Caster => Sockets.Authority(Host, Port);

    /// <summary>The header that logs in, if there is a login. It is a method, so that the record's text leaves it out.</summary>
    public string? Authorization() => User is null && Password is null
        ? null
        : $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{User}:{Password?.Reveal()}"))}";

    public virtual void Check(OptionCheck check)
    {
        check.Refuse(nameof(Host), Sockets.FaultInHost(Host) ?? (Faults.IsOneWord(Host) ? null : "`host` must be one word in ASCII; write an international name in its xn-- form"));
        check.Refuse(nameof(Mountpoint), Faults.InMountpoint(Mountpoint));
        check.Refuse(nameof(User), Faults.InText("user", User, separator: ':'));
        check.Refuse(nameof(Password), Faults.InText("password", Password?.Reveal()));
        if (CaFile is not null && !Tls)
        {
            check.Error(nameof(CaFile), "`ca-file` does nothing without `tls: true`");
        }
    }
}
