using System.Globalization;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Rtcm.Common;

internal static class Labels
{
    /// <summary>A type and its station, as in <c>1077@633</c>.</summary>
    public static Label AddressOf(int type, int? station)
    {
        Span<byte> text = stackalloc byte[Label.MaxLength];
        type.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        if (station is not { } id)
        {
            return Label.Of(text[..length]);
        }

        text[length++] = (byte)'@';
        id.TryFormat(text[length..], out var digits, provider: CultureInfo.InvariantCulture);
        return Label.Of(text[..(length + digits)]);
    }
}
