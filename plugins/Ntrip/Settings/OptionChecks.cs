using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Ntrip.Settings;

internal static class OptionChecks
{
    /// <summary>Refuses the route file if there is a fault.</summary>
    public static void Report(this OptionCheck check, string option, string? fault)
    {
        if (fault is not null)
        {
            check.Error(option, fault);
        }
    }
}
