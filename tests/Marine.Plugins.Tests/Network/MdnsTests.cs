using System.Net;
using Marine.Plugins.Network.Mdns;

namespace Marine.Plugins.Tests.Network;

public class MdnsTests
{
    private const string Type = "\n_nmea-0183\u0004_tcp\u0005local\0";
    private const string Host = "\u0016marine-router-10-9-0-1\u0005local\0";
    private const string Browse = "\0\0\0\0\0\u0001\0\0\0\0\0\0" + Type + "\0\u000C\0\u0001";

    private readonly Zone _zone = At(10110);

    [Fact]
    public void A_browser_is_told_all_that_it_needs_but_not_twice_in_a_second()
    {
        var answer = _zone.Answer(Read(Browse.ToUpperInvariant()), TimeSpan.Zero);

        Assert.Equal([Kind.Pointer, Kind.Service, Kind.Text, Kind.Address, Kind.Inventory], answer.Answers.Concat(answer.Additions).Select(record => record.Kind));
        Assert.Contains("\u0004Tern" + Type + "\0\u0021\u0080\u0001\0\0\0\u0078\0\u0024\0\0\0\0\u0027\u007E" + Host, Wire.Text(answer.Write()), StringComparison.Ordinal);
        Assert.Null(_zone.Answer(Read(Browse), TimeSpan.FromSeconds(0.9)));
        Assert.NotNull(_zone.Answer(Read(Browse), TimeSpan.FromSeconds(1)));
    }

    // The known answer's names are pointers to the question's, and it has 4,096 or 256 of its 4,500 seconds left.
    [Theory]
    [InlineData('\u0010', false)]
    [InlineData('\u0001', true)]
    public void What_the_asker_knows_is_left_out_until_half_its_life_is_over(char life, bool isAnswered)
    {
        var query = $"{Browse[..7]}\u0001{Browse[8..]}\u00C0\u000C\0\u000C\0\u0001\0\0{life}\0\0\u0007\u0004Tern\u00C0\u000C";

        Assert.Equal(isAnswered, _zone.Answer(Read(query), TimeSpan.Zero) is not null);
    }

    [Fact]
    public void A_question_for_an_ipv6_address_is_told_that_there_is_none() =>
        Assert.Equal(Host + "\0\u0001\u0040", Wire.Text(_zone.Answer(Read(Browse[..12] + Host + "\0\u001C\0\u0001"), TimeSpan.Zero).Answers.Single().Data));

    [Theory]
    [InlineData(10110, 0)]
    [InlineData(10111, 1)]
    public void Another_port_under_our_name_is_a_rival(int port, int rivals) => Assert.Equal(rivals, _zone.RivalsIn(Packet.Read(At(port).Announcement.Write())).Count());

    [Fact]
    public void A_packet_that_is_cut_or_has_a_name_without_end_is_passed_over()
    {
        var whole = _zone.Announcement.Write();

        Assert.All(Enumerable.Range(0, whole.Length), length => Assert.Null(Packet.Read(whole.AsSpan(0, length))));
        Assert.Null(Read(Browse[..12] + "\u00C0\u000C\0\u000C\0\u0001"));
    }

    [Theory]
    [InlineData(255, true)]
    [InlineData(256, false)]
    public void Only_256_entries_of_a_packet_are_read(int before, bool isAnswered)
    {
        var query = $"{Browse[..4]}{(char)((before + 1) >> 8)}{(char)((before + 1) & 255)}{Browse[6..12]}{string.Concat(Enumerable.Repeat("\0\0\u0001\0\u0001", before))}{Browse[12..]}";

        Assert.Equal(isAnswered, _zone.Answer(Read(query), TimeSpan.Zero) is not null);
    }

    private static Zone At(int port) => new(new Offer("Tern", [new("_nmea-0183._tcp", [])], port).RecordsAt(IPAddress.Parse("10.9.0.1")));

    private static Packet Read(string bytes) => Packet.Read(Wire.Bytes(bytes));
}
