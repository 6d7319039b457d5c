namespace Marine.Router.Core.Tests.RouteFiles;

public class NtripOptionTests
{
    private const string Client = "type: ntrip-client, host: caster.example.org, mountpoint: A";
    private const string Server = "type: ntrip-server, host: caster.example.org, mountpoint: A";
    private const string Caster = "type: ntrip-caster, mountpoint: A";

    [Theory]
    [InlineData("", "rtcm3")]
    [InlineData(", protocol: rtcm2", "rtcm2")]
    [InlineData(", protocol: raw", "raw")]
    public void They_speak_rtcm3_unless_told_otherwise_and_a_client_takes_sentences_all_the_same(string option, string protocol)
    {
        var plan = Compiler.Plan($$"""
            endpoints: { a: { {{Client}}{{option}} }, b: { {{Server}}, password: x{{option}} }, c: { {{Caster}}{{option}} }, gps: { type: fake } }
            routes: { down: { from: a, to: [b, c] }, up: { from: gps, to: a } }
            """);

        Assert.Equal([protocol, protocol, protocol, "nmea0183"], plan.Endpoints.Select(endpoint => Assert.Single(endpoint.Protocols).Name));
    }

    [Theory]
    [InlineData(Client, "seatalk", "convert: nmea0183")]
    [InlineData(Caster, "nmea0183", "would deliver nmea0183")]
    public void Another_protocol_is_refused(string endpoint, string protocol, string words) => Assert.Contains(
        Compiler.Findings($"endpoints: {{ a: {{ type: fake, protocol: {protocol} }}, b: {{ {endpoint} }} }}\nroutes: {{ r: {{ from: a, to: b }} }}"),
        finding => finding.Contains(words, StringComparison.Ordinal));

    [Theory]
    [InlineData("from", "type: ntrip-client, host: h, mountpoint: \"A\\r\\nX: y\"", "`mountpoint` takes a bare name")]
    [InlineData("from", "type: ntrip-client, host: h, mountpoint: /A", "`mountpoint` takes a bare name")]
    [InlineData("from", "type: ntrip-client, host: \"::1%a\\r\\nX\", mountpoint: A", "`host`")]
    [InlineData("from", "type: ntrip-client, host: 'me:sesame@h', mountpoint: A", "`host` takes a name")]
    [InlineData("from", Client + ", user: 'me:sesame'", "`user` cannot hold ':'")]
    [InlineData("from", Client + ", password: \"sesame\\n\"", "`password` cannot hold a line break")]
    [InlineData("from", Client + ", password: [sesame]", "`password` needs text")]
    [InlineData("from", Client + ", password:sesame", "YAML misreads this password")]
    [InlineData("from", Client + ", password sesame", "YAML misreads this password")]
    [InlineData("from", Client + ", password: open,sesame", "YAML misreads this password")]
    [InlineData("from", Client + ", password: *sesame", "YAML misreads this password")]
    [InlineData("from", Client + ", password: !sesame", "YAML misreads this password")]
    [InlineData("from", Client + ", password: @sesame", "YAML misreads this password")]
    [InlineData("from", Client + ", password: sesame, prot: 1", "unknown key 'prot'")]
    [InlineData("from", Client + ", version: 3", "from 1 to 2")]
    [InlineData("from", Client + ", ca-file: ca.pem", "without `tls: true`")]
    [InlineData("from", Client + ", gga-every: 0s", "from 100ms to 1h")]
    [InlineData("from", Client + ", idle-timeout: 0s", "longer than zero")]
    [InlineData("to", Client, "use an ntrip-server")]
    [InlineData("from", Server + ", password: sesame", "only sends")]
    [InlineData("to", Server, "NTRIP 1 needs a `password`")]
    [InlineData("to", Server + ", password: open sesame", "one word")]
    [InlineData("to", Server + ", version: 1, user: me, password: sesame", "`user` is not sent")]
    [InlineData("from", Caster, "only serves")]
    [InlineData("to", "type: ntrip-caster, mountpoint: 'A;B'", "`mountpoint` takes a bare name")]
    [InlineData("to", Caster + ", identifier: 'Quay;RTCM 2'", "`identifier` cannot hold ';'")]
    [InlineData("to", Caster + ", identifier: \"Quay\\r\\nSTR\"", "line break")]
    [InlineData("to", Caster + ", latitude: 50", "both `latitude` and `longitude`")]
    [InlineData("to", Caster + ", password: sesame", "unknown key 'password'")]
    [InlineData("to", Caster + ", logins: []", "lets nobody in")]
    [InlineData("to", Caster + ", logins: [sesame]", "user:password")]
    [InlineData("to", Caster + ", logins: { me:sesame }", "not a map")]
    public void A_mistake_is_named_and_no_password_is_shown(string use, string endpoint, string words)
    {
        var route = use == "from" ? "from: n, to: f" : "from: f, to: n";

        var findings = Compiler.Findings($"endpoints:\n  n: {{ {endpoint} }}\n  f: {{ type: fake, protocol: rtcm3 }}\nroutes: {{ r: {{ {route} }} }}");

        Assert.Contains(words, Assert.Single(findings));
        Assert.DoesNotContain("sesame", findings[0]);
    }
}
