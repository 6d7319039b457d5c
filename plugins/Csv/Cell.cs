using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Csv;

/// <summary>Picks one column's values out of records, and holds the latest.</summary>
internal sealed class Cell(Column column)
{
    private readonly string[] _path = column.Value.Split('.');
    private readonly NamedUnit? _unit = column.Value.Contains(".position.", StringComparison.Ordinal) ? null : NamedUnit.Find(column.Unit);
    private Value _value;
    private DateTime _time;

    public Column Column => column;

    /// <returns>Whether the record has anything for this column.</returns>
    public bool Take(Record record, Source source, DateTime time)
    {
        if (column.From?.Includes(source) == false || (column.Context is not null && column.Context != record.Readings.Context)
            || (FieldIn(record) ?? ReadingIn(record.Readings)) is not { } value)
        {
            return false;
        }

        (_value, _time) = (value, time);
        return true;
    }

    public Value At(DateTime time, TimeSpan lifetime) => (time - _time).Duration() <= lifetime ? _value : default;

    public void Clear() => _value = default;

    private static Value Within(Value value, ReadOnlySpan<string> path)
    {
        foreach (var step in path)
        {
            value = value.List is { } list && int.TryParse(step, CultureInfo.InvariantCulture, out var number) ? list.ElementAtOrDefault(number - 1) : value[step];
        }

        return value;
    }

    private Value? FieldIn(Record record)
    {
        if (_path[0].Equals(record.Type, StringComparison.OrdinalIgnoreCase) || _path[0].Equals(record.Talker + record.Type, StringComparison.OrdinalIgnoreCase))
        {
            foreach (var (name, value) in record.Fields.Span)
            {
                if (name.Equals(_path[1], StringComparison.OrdinalIgnoreCase))
                {
                    return Within(value, _path.AsSpan(2));
                }
            }
        }

        return default(Value?);
    }

    private Value? ReadingIn(Readings readings)
    {
        foreach (var (reading, whole) in readings.Context == column.Context ? readings.Span : [])
        {
            if (column.Value.StartsWith(reading.Path, StringComparison.Ordinal) && column.Value.AsSpan(reading.Path.Length) is [] or ['.', ..])
            {
                var value = Within(whole, _path.AsSpan(reading.Path.AsSpan().Count('.') + 1));
                return _unit is not null && value.Number is { } number ? (Value)_unit.FromSi(number) : value;
            }
        }

        return default(Value?);
    }
}
