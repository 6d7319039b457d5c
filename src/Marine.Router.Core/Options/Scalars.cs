using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Numerics;
using System.Reflection;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Sdk.Options;

namespace Marine.Router.Core.Options;

/// <summary>How a single value of some type is written in a route file.</summary>
/// <param name="Description">What to write, for help and for errors.</param>
/// <param name="Parse">Gives the value, or null; or throws a <see cref="FormatException"/> that says what to write.</param>
internal sealed record ScalarForm(string Description, Func<string, object?> Parse);

/// <summary>The types that an option may have, apart from lists and records of them.</summary>
internal static class Scalars
{
    private static readonly (string Unit, double Size)[] Durations =
    [
        ("d", TimeSpan.TicksPerDay), ("h", TimeSpan.TicksPerHour), ("min", TimeSpan.TicksPerMinute), ("m", TimeSpan.TicksPerMinute),
        ("s", TimeSpan.TicksPerSecond), ("ms", TimeSpan.TicksPerMillisecond),
    ];

    private static readonly (string Unit, double Size)[] Sizes =
        [("B", 1), ("KiB", 1 << 10), ("MiB", 1 << 20), ("GiB", 1 << 30), ("kB", 1e3), ("MB", 1e6), ("GB", 1e9)];

    private static readonly Dictionary<Type, ScalarForm> Known = new()
    {
        [typeof(string)] = new("text", text => text),
        [typeof(bool)] = new("true or false", text => Flag(text)),
        [typeof(int)] = new("a whole number", text => Number<int>(text, NumberStyles.AllowLeadingSign)),
        [typeof(long)] = new("a whole number", text => Number<long>(text, NumberStyles.AllowLeadingSign)),
        [typeof(double)] = new("a number such as 1.5", text => Number<double>(text)),
        [typeof(float)] = new("a number such as 1.5", text => Number<float>(text)),
        [typeof(decimal)] = new("a number such as 1.5", text => Number<decimal>(text)),
        [typeof(TimeSpan)] = new("a duration with a unit, such as 500ms, 1.5s or 2min", text => WithUnit(text, Durations) is { } ticks ? TimeSpan.FromTicks(ticks) : null),
        [typeof(ByteSize)] = new("a size with a unit, such as 64KiB or 1MiB", text => WithUnit(text, Sizes) is { } bytes ? new ByteSize(bytes) : null),
        [typeof(IPAddress)] = new("an IP address", Address),
        [typeof(IPNetwork)] = new("a network such as 192.168.4.0/24, or one address", text => Network(text)),
        [typeof(Uri)] = new("a URL", text => Uri.TryCreate(text, UriKind.Absolute, out var uri) ? uri : null),
    };

    /// <param name="type">The option's type.</param>
    /// <param name="folder">What a path is relative to.</param>
    public static ScalarForm? FormOf(Type type, string folder) =>
        Known.GetValueOrDefault(type)
        ?? (type == typeof(FileInfo) ? new("a path", text => FullPath(text, folder) is { } path ? new FileInfo(path) : null)
        : type == typeof(DirectoryInfo) ? new("a folder's path", text => FullPath(text, folder) is { } path ? new DirectoryInfo(path) : null)
        : type.IsEnum ? ChoiceOf(type)
        : type.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IParsable<>)) ? ParsedBy(type)
        : null);

    /// <summary>A value as a route file would give it.</summary>
    public static string Format(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        Enum choice => OptionSet.KebabCase(choice.ToString()),
        TimeSpan { Ticks: > 0 and var ticks } when Durations.FirstOrDefault(unit => ticks % unit.Size == 0) is ({ } unit, var size) =>
            $"{ticks / (long)size}{unit}",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static bool? Flag(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => null,
    };

    private static T? Number<T>(string text, NumberStyles styles = NumberStyles.Float)
        where T : struct, INumberBase<T> =>
        T.TryParse(text, styles, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number) ? number : null;

    private static long? WithUnit(string text, (string Unit, double Size)[] units)
    {
        // Eleven years of ticks, or petabytes: more than any option needs, and safe to add to.
        const double Largest = 3.6e15;
        var digits = text.TakeWhile(c => char.IsAsciiDigit(c) || c == '.').Count();
        var (unit, size) = units.FirstOrDefault(known => known.Unit.Equals(text[digits..].TrimStart(), StringComparison.OrdinalIgnoreCase));
        return unit is not null && Number<double>(text[..digits]) * size is <= Largest and var amount ? (long)Math.Round(amount) : null;
    }

    // The framework would also read 10110 as an address, and 192.168.004.010 as octal.
    private static IPAddress? Address(string text) =>
        text.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(text, out var address) && (address.AddressFamily == AddressFamily.InterNetwork ? address.ToString() == text : !text.Contains("]:", StringComparison.Ordinal)) ? address
        : null;

    private static IPNetwork? Network(string text)
    {
        var parts = text.Split('/');
        if (parts.Length > 2 || Address(parts[0]) is not { } address)
        {
            return null;
        }

        var bits = address.GetAddressBytes().Length * 8;
        return parts.Length == 1 ? new IPNetwork(address, bits)
            : byte.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out var prefix) && prefix <= bits ? new IPNetwork(address, prefix)
            : null;
    }

    private static string? FullPath(string text, string folder) =>
        string.IsNullOrWhiteSpace(text) || text.Length > 4096 || text.Any(char.IsControl) ? null
        : text.StartsWith("~/", StringComparison.Ordinal) ? Path.GetFullPath(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + text[1..])
        : Path.GetFullPath(text, folder);

    private static ScalarForm ChoiceOf(Type type)
    {
        var choices = Enum.GetNames(type)
            .ToDictionary(OptionSet.KebabCase, name => Enum.Parse(type, name), StringComparer.OrdinalIgnoreCase);
        return new(
            $"one of {string.Join(", ", choices.Keys)}",
            text => choices.GetValueOrDefault(text)
                ?? (Words.Nearest(text, choices.Keys) is { } nearest ? throw new FormatException($"did you mean '{nearest}'?") : null));
    }

    private static ScalarForm ParsedBy(Type type) => new(
        "text",
        typeof(Scalars).GetMethod(nameof(Parse), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(type)
            .CreateDelegate<Func<string, object?>>());

    private static object Parse<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);
}
