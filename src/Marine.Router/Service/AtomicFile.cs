using System.Runtime.InteropServices;
using System.Text;

namespace Marine.Router.Service;

/// <summary>Replaces a file so that a power cut leaves the old one or the new one, and never a part of either.</summary>
internal static class AtomicFile
{
    /// <summary>Keeps the file's permissions, and any link that leads to it.</summary>
    /// <exception cref="IOException">It cannot, and the file is as it was.</exception>
    public static void Write(string path, string text)
    {
        var target = FileWatch.TargetOf(path);
        var beside = Path.Combine(target.DirectoryName!, $".{target.Name}.{Path.GetRandomFileName()}");
        try
        {
            // Renaming would get round the permissions of a file that is meant to be read-only.
            File.OpenHandle(target.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            using (var copy = Create(beside, like: target))
            {
                copy.Write(Encoding.UTF8.GetBytes(text));
                copy.Flush(flushToDisk: true);
            }

            File.Move(beside, target.FullName, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(beside))
            {
                File.Delete(beside);
            }

            var why = (e.InnerException ?? e) is IOException { HResult: > 0 and var error } ? Marshal.GetPInvokeErrorMessage(error) : e.Message;
            throw new IOException($"the route file cannot be saved ({why}); the router must be able to write to it and to its folder", e);
        }
    }

    private static FileStream Create(string path, FileInfo like)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, options);
        }

        // It may hold passwords, so it is never open to more than the old one is.
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.SetUnixFileMode(file.SafeFileHandle, like.UnixFileMode);
        return file;
    }
}
