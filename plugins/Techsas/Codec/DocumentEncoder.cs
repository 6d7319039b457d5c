using System.Buffers;
using System.Xml;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Techsas.Codec;

/// <summary>Writes the document that a record describes.</summary>
internal sealed class DocumentEncoder
{
    private (string Reason, string Field)? _fault;

    public static Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        if (record.Type is not (Xml.Message or Xml.Configuration or Xml.Request or Xml.Description))
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var encoder = new DocumentEncoder();
        var root = record.Type == Xml.Message ? encoder.Data(record.Fields) : encoder.Element(record.Type, record.Fields);
        encoder.Require(root.IsSound, DropReasons.MissingField, root.Kind != Xml.Configuration && MessageId.Of(root) is null ? "name, major or minor" : "deviceid");
        if (encoder._fault is var (reason, field))
        {
            record.Culprit = field;
            return Verdict.Drop(reason);
        }

        var bytes = Xml.Write(root);
        destination.Write(bytes);
        return bytes.Length > Xml.LargestDocument ? Verdict.Drop(DropReasons.TooLong) : Verdict.Pass;
    }

    /// <summary>The elements of one datum. A gap in a vector must keep its place, and an empty element would mean the default value.</summary>
    public static IEnumerable<XElement> Datum(string name, IReadOnlyList<Value> values, bool isText) =>
        values.All(value => value.IsNull) ? [] : values.Select(value => new XElement(name, TextOf(value) ?? (isText ? "" : "NaN")));

    public static string? TextOf(Value value) =>
        value.Number is { } number ? XmlConvert.ToString(number) : value.Flag is { } flag ? flag ? "1" : "0" : value.Text is { } text ? Xml.Legible(text) : null;

    private bool Require(bool holds, string reason, string field)
    {
        _fault ??= holds ? null : (reason, reason == DropReasons.MissingField ? field : Names.Safe(field));
        return holds;
    }

    private bool IsName(string name) => Require(
        name is [var first, ..] && XmlConvert.IsStartNCNameChar(first) && name.All(XmlConvert.IsNCNameChar) && name != "xmlns", DropReasons.UnknownField, name);

    private bool IsPlain(string name, Value value) => Require(value is { Map: null, List: null }, DropReasons.Malformed, name);

    private List<Fields> Maps(string name, Value list)
    {
        Require(list.IsNull || list.List?.All(item => item.Map is not null) == true, DropReasons.Malformed, name);
        return [.. (list.List ?? []).Select(item => item.Map).OfType<Fields>()];
    }

    private XElement Element(string kind, Fields fields)
    {
        var element = new XElement(Xml.Namespace + kind, kind is Xml.Configuration or Xml.Request or Xml.Description ? new XAttribute("xmlns", Xml.Namespace) : null);
        foreach (var (name, value) in fields)
        {
            if (Array.Find(DocumentDecoder.Lists, list => list.Parent == kind && list.Field == name).Child is { } child)
            {
                element.Add(Maps(name, value).Select(item => Element(child, item)));
            }
            else if (IsName(name) && IsPlain(name, value))
            {
                element.SetAttributeValue(name, (object?)value.Flag ?? TextOf(value));
            }
        }

        return element;
    }

    private XElement Data(Fields fields)
    {
        RequireOnly(fields, "name", "major", "minor", "deviceid", "frames");
        string[] attributes = ["name", "major", "minor", "deviceid"];
        return new(Xml.Message, attributes.Select(name => Xml.Optional(name, TextOf(fields[name]))), Maps("frames", fields["frames"]).Select(Frame));
    }

    private XElement? Frame(Fields fields)
    {
        RequireOnly(fields, "name", "acquisitiontime", "time", "data");
        var (name, time) = (fields["name"].Text, TextOf(fields["acquisitiontime"]) ?? fields["time"].Text);
        if (!Require(name is not null, DropReasons.MissingField, "name") || !IsName(name!)
            || !Require(Times.Parse(time) is not null, time is null ? DropReasons.MissingField : DropReasons.OutOfRange, "acquisitiontime")
            || !Require(fields["data"] is { IsNull: true } or { Map: not null }, DropReasons.Malformed, "data"))
        {
            return null;
        }

        var frame = new XElement(name!, new XAttribute("acquisitiontime", time!));
        foreach (var (datum, value) in fields["data"].Map ?? [])
        {
            var values = value.List ?? [value];
            frame.Add(IsName(datum) && values.All(item => IsPlain(datum, item)) ? Datum(datum, values, values.Any(item => item.Text is not null)) : null);
        }

        return frame;
    }

    private void RequireOnly(Fields fields, params string[] names)
    {
        foreach (var (name, _) in fields)
        {
            Require(names.Contains(name), DropReasons.UnknownField, name);
        }
    }
}
