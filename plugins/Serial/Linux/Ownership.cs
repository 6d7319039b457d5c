using System.Runtime.InteropServices;

namespace Marine.Plugins.Serial.Linux;

/// <summary>Gives a device to another user or group.</summary>
internal static partial class Ownership
{
    private const uint Unchanged = uint.MaxValue;

    // The C library answers each look-up in one static record.
    private static readonly Lock Gate = new();

    /// <summary>Sets what is given, and leaves the rest. The permissions are in octal.</summary>
    public static void Set(string path, string? owner, string? group, string? permissions)
    {
        if ((owner ?? group) is not null)
        {
            Libc.Check(ChangeOwner(path, IdOf("user", owner, FindUser), IdOf("group", group, FindGroup)), $"give {path} to {owner ?? group}");
        }

        if (permissions is not null && OperatingSystem.IsLinux())
        {
            File.SetUnixFileMode(path, (UnixFileMode)Convert.ToInt32(permissions, 8));
        }
    }

    private static uint IdOf(string kind, string? name, Func<string, nint> find)
    {
        lock (Gate)
        {
            // In both records the number follows two pointers: the name and the password.
            return name is null ? Unchanged
                : find(name) is not 0 and var record ? (uint)Marshal.ReadInt32(record, 2 * nint.Size)
                : throw new IOException($"this machine has no {kind} named {name}");
        }
    }

    [LibraryImport("libc", EntryPoint = "getpwnam", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint FindUser(string name);

    [LibraryImport("libc", EntryPoint = "getgrnam", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint FindGroup(string name);

    [LibraryImport("libc", EntryPoint = "chown", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ChangeOwner(string path, uint owner, uint group);
}
