using System.Buffers;
using System.Globalization;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Json;

/// <summary>Writes a record as one line.</summary>
internal sealed class RecordWriter
{
    private readonly JsonLine _line = new();

    public void Write(Record record, IBufferWriter<byte> destination)
    {
        _line.Clear();
        _line.Add("{"u8);
        _line.AddMember("protocol", record.Protocol);
        _line.AddMember("type", record.Type);
        _line.AddMemberIfAny("talker", record.Talker);
        _line.AddMemberIfAny("time", record.Time?.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture));
        _line.AddMemberIfAny("context", record.Readings.Context);
        _line.AddMember("fields", record.Fields);
        _line.Add("\"readings\":{"u8);
        foreach (var (reading, value) in record.Readings.Span)
        {
            if (!reading.IsHidden)
            {
                _line.AddMember(reading.Path, value);
            }
        }

        _line.Close("}}\n"u8);
        destination.Write(_line.Written);
    }
}
