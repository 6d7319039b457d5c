using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Marine.Router.Benchmark;

/// <summary>A program under measurement, which takes sentences on one loopback port and gives them out on others.</summary>
internal sealed class Subject : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly Process _process;

    public Subject(Func<Subject, string[]> command, int outputs = 1)
    {
        var sockets = Enumerable.Range(0, 2 + outputs).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        sockets.ForEach(socket => socket.Start());
        (In, Metrics, Outs) = (PortOf(sockets[0]), PortOf(sockets[1]), [.. sockets[2..].Select(PortOf)]);
        sockets.ForEach(socket => socket.Dispose());
        var words = command(this);
        _process = Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardError = true })!;
        _process.BeginErrorReadLine();
    }

    public int In { get; }

    public IReadOnlyList<int> Outs { get; }

    public int Out => Outs[0];

    public int Metrics { get; }

    public int Id => _process.Id;

    /// <summary>The sum of the router's series that start with this text.</summary>
    public async Task<double> ScrapeAsync(string series) => (await Http.GetStringAsync($"http://127.0.0.1:{Metrics}/metrics")).Split('\n')
        .Where(line => line.StartsWith(series, StringComparison.Ordinal))
        .Sum(line => double.Parse(line[line.LastIndexOf(' ')..], CultureInfo.InvariantCulture));

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static int PortOf(TcpListener listener) => ((IPEndPoint)listener.LocalEndpoint).Port;
}
