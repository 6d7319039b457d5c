using Marine.Router.Core.RouteFiles;

namespace Marine.Router.Core.Tests.RouteFiles;

public class RedactionTests
{
    [Theory]
    [InlineData("http: { token: hunter2, port: 1 }", "http: { token: HIDDEN-1, port: 1 }")]
    [InlineData("a:\n  b:\n    Password: 'hunter2, }' # mine\n    user: me", "a:\n  b:\n    Password: HIDDEN-1 # mine\n    user: me")]
    [InlineData("a: { b: { \"password\": \"hunter2\" } }", "a: { b: { \"password\": HIDDEN-1 } }")]
    [InlineData("a: { b: { logins: { rover: hunter2, other: hunter2 } } }", "a: { b: { logins: { rover: HIDDEN-1, other: HIDDEN-2 } } }")]
    [InlineData("a:\n  b:\n    password: >-\n      hunter2\n    user: me\n", "a:\n  b:\n    password: HIDDEN-1\n    user: me\n")]
    [InlineData("a:\n  b:\n    user: &p hunter2\n    password: *p", "a:\n  b:\n    user: &p HIDDEN-1\n    password: *p")]
    [InlineData("# password: hunter2\na: 😀\nb: { c: { aes-key: hunter2 } }", "# password: HIDDEN-1\na: 😀\nb: { c: { aes-key: HIDDEN-2 } }")]
    [InlineData("a: { url: nats://me:hunter2@shore.example.org }", "a: { url: nats://HIDDEN-1@shore.example.org }")]
    [InlineData("a: [\nb: { password: hunter2 }\n\tc: d", "a: [\nb: { password: HIDDEN-1\n\tc: d")]
    [InlineData("a: { b: { password:hunter2 } }", "a: { b: { password:HIDDEN-1")]
    [InlineData("a: { b: { password: hun,hunter2 } }", "a: { b: { password: HIDDEN-1")]
    [InlineData("a:\n  b:\n    password: *hunter2", "a:\n  b:\n    password: HIDDEN-1")]
    [InlineData("http: { token: ${TOKEN} }\nendpoints: { key: { type: stdio } }", "http: { token: ${TOKEN} }\nendpoints: { key: { type: stdio } }")]
    public void A_secret_is_hidden_however_it_is_written_and_comes_back_whole(string text, string shown)
    {
        var redaction = new Redaction(text);

        Assert.Equal(shown, redaction.Text);
        Assert.Equal(text, redaction.Restore(shown));
    }

    [Fact]
    public void A_placeholder_that_is_moved_into_the_open_stays_a_placeholder() => Assert.Equal(
        "b: { c: { host: HIDDEN-1, password: hunter2 } }\nhttp: { token: a-new-one }",
        new Redaction("a: { c: { password: hunter2 } }\nhttp: { token: old }").Restore("b: { c: { host: HIDDEN-1, password: HIDDEN-1 } }\nhttp: { token: a-new-one }"));
}
