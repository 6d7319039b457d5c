using System.Diagnostics;
using System.Text;

namespace Marine.Router.Tests.Harness;

/// <summary>A process that a test started, and what it has written so far.</summary>
internal class Child : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();
    private readonly Task _reading;

    public Child(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // A language that writes decimal commas must change nothing.
        start.Environment["LANG"] = "de_DE.UTF-8";
        _process = Process.Start(start);
        _reading = Task.WhenAll(CollectAsync(_process.StandardOutput.BaseStream, _output), CollectAsync(_process.StandardError.BaseStream, _errors));
    }

    public int Id => _process.Id;

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    public async Task TypeAsync(string text)
    {
        await _process.StandardInput.BaseStream.WriteAsync(Wire.Bytes(text));
        await _process.StandardInput.BaseStream.FlushAsync();
    }

    /// <summary>Closes standard input, and waits for the exit status.</summary>
    public Task<int> FinishAsync()
    {
        _process.StandardInput.Close();
        return ExitAsync();
    }

    public async Task<int> ExitAsync()
    {
        await Task.WhenAll(_process.WaitForExitAsync(), _reading).WaitAsync(Wait.Deadline);
        return _process.ExitCode;
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = new Child("sh", "-c", $"kill -{signal} {Id}");
        await kill.FinishAsync();
    }

    public virtual void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static async Task CollectAsync(Stream stream, StringBuilder text)
    {
        var buffer = new byte[65536];
        while (await stream.ReadAsync(buffer) is > 0 and var count)
        {
            lock (text)
            {
                text.Append(Wire.Text(buffer.AsSpan(0, count)));
            }
        }
    }
}
