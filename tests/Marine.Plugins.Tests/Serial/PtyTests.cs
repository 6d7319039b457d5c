using Marine.Plugins.Serial.Linux;

namespace Marine.Plugins.Tests.Serial;

public class PtyTests
{
    [Fact]
    public async Task A_pty_shows_what_is_unread_and_each_read_however_small()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has the pty endpoint.");
        using var pty = new Pty(link: null, TimeProvider.System);
        using var program = Libc.OpenDevice(pty.Device);

        await pty.Terminal.WriteAsync(new byte[100], CancellationToken.None);
        Assert.Equal((100, 0), (pty.BytesInTransit, pty.Progress));

        Libc.Read(program, new byte[1], 1);
        Assert.Equal((99, 1), (pty.BytesInTransit, pty.Progress));
    }
}
