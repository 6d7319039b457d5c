using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Ais.Payloads;

namespace Marine.Plugins.Ais.Steps;

/// <summary>A box, which crosses the 180th meridian if its west is greater than its east.</summary>
internal sealed record Box
{
    [Range(-90.0, 90.0)]
    public required double South { get; init; }

    [Range(-180.0, 180.0)]
    public required double West { get; init; }

    [Range(-90.0, 90.0)]
    public required double North { get; init; }

    [Range(-180.0, 180.0)]
    public required double East { get; init; }

    public bool Contains(Point point) =>
        point.Latitude >= South && point.Latitude <= North
        && (West <= East ? point.Longitude >= West && point.Longitude <= East : point.Longitude >= West || point.Longitude <= East);
}

/// <summary>Corners joined by lines that are straight in latitude and longitude, each the short way round the Earth.</summary>
internal sealed class Polygon
{
    private readonly Point[] _corners;
    private readonly double _westmost;

    public Polygon(IEnumerable<Point> corners)
    {
        // Longitudes run on past 180, so that an edge across that meridian is like any other. One from -180 to 180 goes all the way round.
        Point[] given = [.. corners];
        _corners = [.. given];
        for (var i = 1; i < _corners.Length; i++)
        {
            var eastward = given[i].Longitude - given[i - 1].Longitude;
            _corners[i] = given[i] with { Longitude = _corners[i - 1].Longitude + (Math.Abs(eastward) == 360 ? eastward : Math.IEEERemainder(eastward, 360)) };
        }

        _westmost = _corners.Min(corner => corner.Longitude);
    }

    /// <summary>A point is inside if a line due east from it crosses an odd number of edges.</summary>
    public bool Contains(Point point)
    {
        var longitude = _westmost + ((((point.Longitude - _westmost) % 360) + 360) % 360);
        var (isInside, from) = (false, _corners[^1]);
        foreach (var to in _corners)
        {
            isInside ^= (from.Latitude > point.Latitude) != (to.Latitude > point.Latitude)
                && longitude < double.Lerp(from.Longitude, to.Longitude, (point.Latitude - from.Latitude) / (to.Latitude - from.Latitude));
            from = to;
        }

        return isInside;
    }
}
