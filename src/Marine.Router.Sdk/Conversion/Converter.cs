using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Conversion;

/// <summary>The hub: turns messages of any protocol into one, by the way that loses least.</summary>
/// <remarks>In order of preference: as they are, out of or into a carrier, by their record's fields, by an <see cref="IRecordConverter"/>, and by their readings.</remarks>
public sealed class Converter : ITransform, IJoinsFragments
{
    private static readonly Verdict NoConversion = Verdict.Drop(DropReasons.NoConversion);

    private readonly ConversionOptions _options;
    private readonly Protocol _to;
    private readonly IPlugins _plugins;
    private readonly ICarrier[] _carriers;
    private readonly RecordConverters? _pairs;
    private readonly Chains _chains = new();
    private readonly Reporter _reporter;
    private readonly Predicate<Report> _wanted;
    private readonly Decoders _decoders = new();
    private readonly RecentReadings _known = new();
    private readonly RecentTable<Source, Deframer> _rawStreams = new(256);
    private readonly Record _record = new();
    private readonly ArrayBufferWriter<byte> _frame = new();
    private readonly MessageBatch _inner = new();
    private readonly MessageBatch _halfway = new();
    private readonly List<string> _damage = [];
    private readonly Dictionary<Protocol, Protocol> _described = [];
    private Emitter? _toHalfway;

    /// <summary>Starts a conversion, which remembers recent readings so as to combine them.</summary>
    public Converter(ConversionOptions options, IPlugins plugins)
    {
        (_options, _plugins) = (options, plugins);
        _to = WithLayouts(options.To);
        _carriers = [.. plugins.Create<ICarrier>()];
        _pairs = options.Only is null ? new RecordConverters(_to, _carriers, plugins) : null;
        _reporter = new Reporter(_to);
        _wanted = options.Only is { } only
            ? report => only.Any(pattern => pattern.Matches(report.Type))
            : report => report.UnaskedFrom?.Contains(_record.Protocol) != false;
    }

    /// <summary>Told which field a record was refused for.</summary>
    public ILog? Log { get; init; }

    /// <inheritdoc/>
    public Verdict Apply(in Message message, Emitter emitter)
    {
        var from = message.Protocol;
        if (from.Name == _to.Name)
        {
            return _options.Unwrap && CarrierOf(message) is { Inner.RidesIn: null } ? Translate(message, emitter) : Verdict.Pass;
        }

        if (_to.Framing == Framing.None)
        {
            _frame.ResetWrittenCount();
            _chains.Write(message, _frame);
            emitter.Emit(message with { Protocol = _to, Bytes = _frame.WrittenSpan });
            return Verdict.Consumed;
        }

        return from.Framing == Framing.None ? FindFrames(message, emitter)
            : WrapperFor(from) is not null ? Release(message, emitter)
            : !_to.HoldsRecords && CarrierOf(message) is { } carrier && carrier.Inner.Name == _to.Name ? Unwrap(carrier, message, emitter)
            : Translate(message, emitter);
    }

    /// <inheritdoc/>
    public bool Joins(Protocol protocol) => _options.Joins(protocol);

    /// <summary>Says that the input is over, which finishes a last line in raw bytes that has no line end.</summary>
    public void End(Emitter emitter) => _rawStreams.ForEach(stream => Frame(stream, [], Boundary.EndOfFile, emitter));

    private ICarrier? CarrierOf(in Message message) => _carriers.For(message.Protocol, message.Type);

    private ICarrier? WrapperFor(Protocol inner)
    {
        foreach (var carrier in _options.Wrap || inner.RidesIn is not null ? _carriers : [])
        {
            if (carrier.Outer.Name == _to.Name && carrier.Inner.Name == inner.Name
                && (inner.RidesIn is not null || _options.Carrier?.Equals(carrier.Type.ToString(), StringComparison.OrdinalIgnoreCase) != false))
            {
                return carrier;
            }
        }

        return null;
    }

    private Verdict Unwrap(ICarrier carrier, in Message message, Emitter emitter)
    {
        _inner.Clear();
        var verdict = message.Integrity == Integrity.Wrong
            ? Verdict.Drop(DropReasons.BadChecksum)
            : carrier.Unwrap(message, new Emitter(_inner));
        foreach (var inner in _inner)
        {
            verdict = Release(inner, emitter);
        }

        return verdict;
    }

    private Verdict Translate(in Message message, Emitter emitter)
    {
        var decoded = _decoders.Decode(message, _record);
        if (!decoded.IsPass)
        {
            return decoded;
        }

        if (_to.HoldsRecords)
        {
            _record.Time = _options.Time && message.Time != default ? message.Time : null;
            return Encode(_to, message, out var written) is { IsPass: false } refused ? refused : Release(written, emitter);
        }

        return _options.Time && _record.Time is { } time ? Express(message with { Time = time }, emitter) : Express(message, emitter);
    }

    /// <summary>Makes messages of the record that this one has been decoded to.</summary>
    private Verdict Express(in Message message, Emitter emitter)
    {
        // A record that is written out, as JSON is, may be of any protocol, and may have only fields or only readings.
        if (!message.Protocol.HoldsRecords || ProtocolOfFields() is not { HoldsRecords: false } own)
        {
            return ConvertRecord(message, emitter);
        }

        return Encode(own, message, out var rebuilt) is { IsPass: false } refused ? refused
            : own == _to || WrapperFor(own) is not null ? Release(rebuilt, emitter)
            : ConvertFrames(rebuilt, message, emitter);
    }

    private Verdict ConvertFrames(in Message rebuilt, in Message cause, Emitter emitter)
    {
        // The rest is copied, since converting the first may use the buffer that it is in.
        var length = rebuilt.Protocol.LengthOfFirst(rebuilt.Bytes);
        var rest = rebuilt.Bytes[length..].ToArray();
        var verdict = _decoders.Decode(rebuilt with { Bytes = rebuilt.Bytes[..length] }, _record) is { IsPass: false } undecoded ? undecoded : ConvertRecord(cause, emitter);
        if (rest.Length == 0)
        {
            return verdict;
        }

        emitter.Count(verdict);
        return ConvertFrames(rebuilt with { Bytes = rest }, cause, emitter);
    }

    private Verdict ConvertRecord(in Message message, Emitter emitter)
    {
        foreach (var pair in _pairs?.From(_record.Protocol) ?? [])
        {
            if ((pair.Target == _to.Name ? pair.Convert(_record, message, emitter) : ConvertByWayOf(pair, message, emitter)) is { IsPass: false } converted)
            {
                return converted;
            }
        }

        _known.Update(_record.Readings, Moment.Of(message));
        return _reporter.Emit(_known, message, emitter, _wanted, _options.Talker?.ToUpperInvariant());
    }

    private Verdict ConvertByWayOf(IRecordConverter pair, in Message message, Emitter emitter)
    {
        _halfway.Clear();
        var verdict = pair.Convert(_record, message, _toHalfway ??= new Emitter(_halfway));
        foreach (var made in _halfway)
        {
            verdict = Apply(made, emitter);
        }

        return verdict;
    }

    private Protocol? ProtocolOfFields() =>
        _record.Type == "" || (_record.Fields.Count == 0 && !_record.Readings.Span.IsEmpty) ? null
        : _record.Protocol == "" || _record.Protocol == _to.Name ? Array.Find(_carriers, RidesWithThisType)?.Inner ?? _to
        : _plugins.FindProtocol(_record.Protocol) is { } named ? WithLayouts(named)
        : null;

    private Protocol WithLayouts(Protocol protocol) =>
        _options.Layouts is not { } layouts || protocol is not ITakesLayouts taker ? protocol
        : _described.GetValueOrDefault(protocol) ?? (_described[protocol] = taker.WithLayouts(layouts));

    // To its users AIS is a part of NMEA 0183, so a record of type 5 need not name its protocol.
    private bool RidesWithThisType(ICarrier carrier) =>
        carrier.Inner.RidesIn == _to.Name && carrier.Inner.Encode(_record, _frame).Reason != DropReasons.UnknownType;

    private Verdict Encode(Protocol protocol, scoped in Message cause, out Message encoded)
    {
        _frame.ResetWrittenCount();
        var verdict = protocol.Encode(_record, _frame);
        if (verdict.Reason is { } reason && _record.Culprit is { } culprit)
        {
            Log?.Warn($"a record of type {_record.Type} is dropped as {reason}, for its field '{culprit}'");
        }

        encoded = new Message(_frame.WrittenSpan, default, protocol, cause.Source, cause.Received, cause.Time);
        return verdict;
    }

    /// <summary>Sends on a message that crosses whole, and so could be a command that anyone on the network has put there.</summary>
    private Verdict Release(in Message message, Emitter emitter)
    {
        if (message.Protocol.Framing == Framing.Binary && message.Integrity == Integrity.Wrong)
        {
            return Verdict.Drop(DropReasons.BadChecksum);
        }

        if (!_options.Commands && !message.Protocol.HoldsRecords && message.Protocol.RoleOf(message.Bytes) == Role.Command)
        {
            return Verdict.Drop("command-not-allowed");
        }

        if (message.Protocol.Name != _to.Name)
        {
            return WrapperFor(message.Protocol)?.Wrap(message, emitter) ?? NoConversion;
        }

        emitter.Emit(message with { Protocol = _to });
        return Verdict.Consumed;
    }

    private Verdict FindFrames(in Message message, Emitter emitter)
    {
        if (!_rawStreams.TryGet(message.Source, out var stream))
        {
            _rawStreams.Set(message.Source, stream = new Deframer([_to], message.Source, _inner, _damage.Add));
        }

        (stream.Received, stream.Time) = (message.Received, message.Time);
        Frame(stream, message.Bytes, message.Source == message.Source.Connection ? Boundary.None : Boundary.Datagram, emitter);
        return Verdict.Consumed;
    }

    private void Frame(Deframer stream, ReadOnlySpan<byte> bytes, Boundary end, Emitter emitter)
    {
        _damage.Clear();
        _inner.Clear();
        stream.Read(bytes, end);
        foreach (var framed in _inner)
        {
            emitter.Count(Release(framed, emitter));
        }

        foreach (var reason in _damage)
        {
            emitter.Count(Verdict.Drop(reason));
        }
    }
}
