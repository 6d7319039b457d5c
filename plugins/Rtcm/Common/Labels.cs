using System.Globalization;
using System.Text.Unicode;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Rtcm.Common;

internal static class Labels
{
    /// <summary>A type and its station, as in <c>1077@633</c>.</summary>
    public static Label AddressOf(int type, int? station)
    {
        Span<byte> text = stackalloc byte[Label.MaxLength];
        return station is { } id && Utf8.TryWrite(text, CultureInfo.InvariantCulture, $"{type}@{id}", out var length) ? Label.Of(text[..length]) : Label.Of(type);
    }
}
