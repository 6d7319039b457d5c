namespace Marine.Router.Core.Tests.Running;

public class CsvTests
{
    [Fact]
    public async Task A_file_that_has_been_emptied_gets_its_header_again()
    {
        const string Table = "time (UTC),HDT.heading\r\n2000-01-01 00:00:00.000,87\r\n";
        using var folder = new TempFolder();
        await using var rig = new Rig($$"""
            endpoints: { in: { type: fake }, out: { type: file, path: "{{folder["t.csv"]}}", protocol: csv } }
            routes: { r: { from: in, steps: [{ csv: [HDT.heading] }], to: out } }
            """);
        await Wait.Until(() => rig.Endpoint("out").IsUp);

        for (var rows = 1; rows <= 2; rows++)
        {
            await rig["in"].SendAsync("$HEHDT,87.0,T*10");
            await Wait.Until(() => rig.Endpoint("out").Outlets.MessagesSent == rows && rig.Endpoint("out").Outlets.IsSettled);

            Assert.Equal(Table, folder.Read("t.csv"));
            new FileStream(folder["t.csv"], FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    }
}
