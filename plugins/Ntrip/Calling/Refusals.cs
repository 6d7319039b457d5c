using Marine.Router.Sdk.Endpoints;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>Names each way in which a caster says no. None repeats the caster's words, which may echo the password.</summary>
internal static class Refusals
{
    public static RefusedException Status(CallOptions options, int status) => status switch
    {
        401 => Login(options, "401 Unauthorized"),
        403 => Login(options, "403 Forbidden"),
        404 => NoMountpoint(options, "404 Not Found"),
        409 => new($"{options.Caster} already has a server for mountpoint {options.Mountpoint} (409 Conflict)"),
        >= 300 and < 400 => new($"{options.Caster} redirects elsewhere (HTTP status {status}), which is not followed; check `host`, `port` and `tls`"),
        _ => new($"{options.Caster} refused mountpoint {options.Mountpoint} (HTTP status {status})"),
    };

    /// <summary>Version 1's refusals have no code, only words.</summary>
    public static RefusedException Error(CallOptions options, string line) =>
        line.Contains("PASSWORD", StringComparison.OrdinalIgnoreCase) ? Login(options, "bad password")
        : line.Contains("MOUNT", StringComparison.OrdinalIgnoreCase) ? new($"{options.Caster} says that mountpoint {options.Mountpoint} is taken or invalid")
        : new($"{options.Caster} refused mountpoint {options.Mountpoint} with an error");

    public static RefusedException SourceTable(CallOptions options) => NoMountpoint(options, "it sent its source table");

    public static RefusedException WebPage(CallOptions options) =>
        new($"{options.Caster} sent a web page; check `host` and `port`, and whether the network wants a sign-in");

    public static RefusedException NotNtrip(CallOptions options) =>
        new($"{options.Caster} does not answer in NTRIP; check `port`, `tls` and `version`");

    private static RefusedException NoMountpoint(CallOptions options, string sign) =>
        new($"{options.Caster} has no mountpoint {options.Mountpoint} ({sign}); check the name and its case, and that the base station is running");

    private static RefusedException Login(CallOptions options, string sign) =>
        new($"{options.Caster} refused the login for mountpoint {options.Mountpoint} ({sign}); check `user` and `password`") { IsLogin = true };
}
