using System.ComponentModel.DataAnnotations;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Nats;

internal enum PartitionKey
{
    Vessel,
    Mmsi,
}

internal sealed record NatsOptions : ICheckedOptions
{
    private const string PartitionLevel = "{partition}";

    private static readonly NameTemplate DefaultSubject = NameTemplate.Parse("marine.{vessel}.{protocol}", null);

    /// <summary>The server, as nats://host:4222 or tls://host:4222; or a list of a cluster's servers.</summary>
    public required IReadOnlyList<string> Url { get; init; }

    /// <summary>Where messages are published, with {vessel}, {protocol}, {type}, {address}, {source}, {mmsi} or {partition} filled in; and what is read.</summary>
    public NameTemplate Subject { get; init; } = DefaultSubject;

    /// <summary>The name by which those who read know this vessel or station. Without it, the machine's name.</summary>
    public string? Vessel { get; init; }

    /// <summary>The JetStream stream that stores the messages. It is made if it is missing.</summary>
    public string? Stream { get; init; }

    /// <summary>How many servers of a cluster hold a stream that the router makes.</summary>
    [Range(1, 5)]
    public int Replicas { get; init; } = 1;

    /// <summary>How long a stream that the router makes keeps a message.</summary>
    public TimeSpan Keep { get; init; } = TimeSpan.FromDays(7);

    /// <summary>A folder where messages wait until the stream has them.</summary>
    public DirectoryInfo? Spool { get; init; }

    /// <summary>The most disk space that the spool may take. The oldest messages go to make room.</summary>
    public ByteSize SpoolSize { get; init; } = ByteSize.FromMebibytes(256);

    /// <summary>The most messages in one NATS message. 1 turns batching off.</summary>
    [Range(1, Parcels.Parcel.MostMessages)]
    public int Batch { get; init; } = 1000;

    /// <summary>How long a live message waits for others to share its batch.</summary>
    public TimeSpan Linger { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>Compresses each batch with Brotli.</summary>
    public bool Compress { get; init; }

    /// <summary>The name under which the stream remembers what has been read. Routers with the same name share the work. Without it, the endpoint's name.</summary>
    public string? Consumer { get; init; }

    /// <summary>How many values {partition} has. It must be the same for all who write and read.</summary>
    [Range(1, 256)]
    public int Partitions { get; init; } = 1;

    /// <summary>What chooses a message's partition. One that has no MMSI goes by its vessel.</summary>
    public PartitionKey PartitionBy { get; init; }

    /// <summary>How long a router that shares a consumer may be silent before the others take its partitions.</summary>
    public TimeSpan Takeover { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The user to log in as.</summary>
    public string? User { get; init; }

    /// <summary>The password, best given as ${NAME}. Without TLS it crosses the network unencrypted.</summary>
    public Password? Password { get; init; }

    /// <summary>A token to log in with, best given as ${NAME}.</summary>
    public Password? Token { get; init; }

    /// <summary>A .creds file to log in with, which holds a user's JWT and seed.</summary>
    public FileInfo? CredentialsFile { get; init; }

    /// <summary>Insists on TLS, as a tls:// URL does, and verifies that the server's certificate is trusted and is for its name.</summary>
    public bool Tls { get; init; }

    /// <summary>A PEM file of the authorities to trust for TLS, in place of the system's.</summary>
    public FileInfo? CaFile { get; init; }

    /// <summary>A PEM file with the router's own certificate, for a server that asks for one.</summary>
    public FileInfo? CertificateFile { get; init; }

    /// <summary>A PEM file with that certificate's key, if it is not in the same file.</summary>
    public FileInfo? KeyFile { get; init; }

    /// <summary>The URLs, with null for one that is no good. NATS's own tools take a list with commas, and a bare host.</summary>
    internal IEnumerable<Uri?> Servers => Url.SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries)).Select(text =>
        Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : $"nats://{text}", UriKind.Absolute, out var url)
        && url is { Scheme: "nats" or "tls", Host: not "", PathAndQuery: "" or "/", Fragment: "" } ? url : null);

    /// <summary>The servers without their logins.</summary>
    internal string Place => string.Join(',', Servers.Select(url => $"{url!.Scheme}://{url.Host}:{(url.Port > 0 ? url.Port : 4222)}"));

    internal bool RequiresTls => Tls || Servers.Any(url => url?.Scheme == "tls");

    internal string Filter => Subject.ToFilter('.', "*");

    internal bool HasSubject => !ReferenceEquals(Subject, DefaultSubject);

    /// <returns>Null for the whole stream.</returns>
    internal string? FilterOf(int partition) =>
        !HasSubject ? null
        : Partitions == 1 ? Filter
        : NameTemplate.Parse($"{Subject}".Replace(PartitionLevel, $"{partition}", StringComparison.Ordinal), null).ToFilter('.', "*");

    public void Check(OptionCheck check)
    {
        var levels = $"{Subject}".Split('.');
        check.Require(Url.Count > 0 && !Servers.Contains(null), nameof(Url), "a URL is like nats://host:4222 or tls://host:4222; give a password with odd characters as `password`");
        check.Require(!levels.Any(level => level == "" || level.Any(char.IsWhiteSpace)), nameof(Subject), "a subject is words with one dot between them and no spaces, as in fleet.{vessel}.{protocol}");
        check.Require(!check.IsWritten || !levels.Any(HasWildcard), nameof(Subject), "a subject to publish to cannot hold * or >; use a placeholder such as {vessel}");
        check.Require(
            check.IsWritten || levels.Index().All(level => !HasWildcard(level.Item) || level.Item == "*" || level == (levels.Length - 1, ">")),
            nameof(Subject),
            "in a subject * stands for one whole level, and > for all the rest, as in fleet.*.nmea0183 or fleet.>");
        check.Require(Partitions == 1 || levels.Contains(PartitionLevel), nameof(Partitions), "`subject` needs {partition} as one of its levels, as in fleet.{partition}.{vessel}");
        check.Require(IsName(Vessel), nameof(Vessel), NameRule("vessel"));
        check.Require(Linger >= TimeSpan.Zero && Linger <= TimeSpan.FromHours(1), nameof(Linger), "`linger` must be from 0s to 1h");
        CheckStream(check, levels[0]);
        CheckLogin(check);
    }

    private static bool HasWildcard(string level) => level.AsSpan().ContainsAny('*', '>');

    private static bool IsName(string? name) => name is null || (name.Length is > 0 and <= 64 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_'));

    private static string NameRule(string what) => $"a {what}'s name has up to 64 letters from A to Z, digits, - and _";

    private void CheckStream(OptionCheck check, string firstLevel)
    {
        check.Require(IsName(Stream), nameof(Stream), NameRule("stream"));
        check.Require(IsName(Consumer), nameof(Consumer), NameRule("consumer"));
        check.Require(Stream is null || !firstLevel.AsSpan().ContainsAny("{*>"), nameof(Subject), "a stream's subject must start with a fixed word, as in fleet.{vessel}");
        check.Require(Stream is null || !(check.IsRead && check.IsWritten), nameof(Stream), "a stream would give back what is written to it; use one endpoint to write, and another to read");
        check.Require(Stream is not null || Consumer is null, nameof(Consumer), "a consumer needs a `stream` to read");
        check.Require(Keep >= TimeSpan.FromSeconds(1) && Keep <= TimeSpan.FromDays(36500), nameof(Keep), "`keep` must be from 1s to 100 years");
        check.Require(Takeover >= TimeSpan.FromSeconds(1) && Takeover <= TimeSpan.FromHours(1), nameof(Takeover), "`takeover` must be from 1s to 1h");
        check.Require(SpoolSize.Bytes >= 1 << 20, nameof(SpoolSize), "`spool-size` must be at least 1MiB");
        if (Spool is not null)
        {
            check.Claim(nameof(Spool), Resource.File(new FileInfo(Path.TrimEndingDirectorySeparator(Spool.FullName))));
            check.Require(Stream is not null, nameof(Spool), "a spool needs a `stream`, since only JetStream confirms that it has a message");
            check.Require(!check.IsRead, nameof(Spool), "a spool is for an endpoint that is written; what is to be read waits in the stream");
            check.Require(!File.Exists(Spool.FullName), nameof(Spool), $"{Spool.FullName} is a file; a spool needs a folder");
        }
    }

    private void CheckLogin(OptionCheck check)
    {
        check.Require(RequiresTls || (CaFile, CertificateFile) is (null, null), CaFile is null ? nameof(CertificateFile) : nameof(CaFile), "this file needs `tls: true` or a tls:// URL");
        check.Require(KeyFile is null || CertificateFile is not null, nameof(KeyFile), "`key-file` goes with `certificate-file`");
        check.Require(Password is null || User is not null, nameof(Password), "a password needs a `user`");
        check.Require(new object?[] { User, Token, CredentialsFile }.Count(way => way is not null) <= 1, Token is null ? nameof(User) : nameof(Token), "log in with just one of `user`, `token` and `credentials-file`");
    }
}
