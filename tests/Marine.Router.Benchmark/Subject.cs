using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Marine.Router.Benchmark;

/// <summary>A program under measurement, which takes sentences on one loopback port and gives them out on another.</summary>
internal sealed class Subject : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly Process _process;

    public Subject(Func<Subject, string[]> command)
    {
        var sockets = Enumerable.Range(0, 3).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        sockets.ForEach(socket => socket.Start());
        (In, Out, Metrics) = (PortOf(sockets[0]), PortOf(sockets[1]), PortOf(sockets[2]));
        sockets.ForEach(socket => socket.Dispose());
        var words = command(this);
        _process = Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardError = true })!;
        _process.BeginErrorReadLine();
    }

    public int In { get; }

    public int Out { get; }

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
