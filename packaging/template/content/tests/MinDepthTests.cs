using Marine.Router.Testing;
using Xunit;

namespace MyPlugin.Tests;

public class MinDepthTests
{
    [Fact]
    public void A_shallow_depth_is_dropped()
    {
        using var route = new TestRoute("min-depth: 1.5");

        Assert.Equal(["$SDDPT,4.2,0"], route.Send("$SDDPT,0.9,0", "$SDDPT,4.2,0"));
        Assert.Equal(1, route.Dropped("too-shallow"));
    }
}
