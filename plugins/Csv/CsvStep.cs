using System.Buffers;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Csv;

/// <summary>Makes the rows of a table from chosen fields and readings, for an endpoint with `protocol: csv`.</summary>
[Step(CsvProtocol.ProtocolName, NeverBlocks = true)]
internal sealed class CsvStep : ITransform, IWakes, IJoinsFragments
{
    private const int MostColumns = 256;

    /// <summary>A longer gap in a log's time stamps is not filled with rows.</summary>
    private const int LongestGapInRows = 100;

    private static readonly TimeSpan UsualLifetime = TimeSpan.FromSeconds(5);

    private readonly TimeSpan? _every;
    private readonly TimeSpan? _lifetime;
    private readonly Protocol _csv;
    private readonly Cell[] _cells;
    private readonly RowWriter _writer;
    private readonly ArrayBufferWriter<byte> _tags = new();
    private readonly Decoders _decoders = new();
    private readonly Record _record = new();
    private readonly RecentReadings _known = new();
    private (Source Source, Moment Moment)? _latest;
    private DateTime _nextRow;

    public CsvStep(Options options, IPlugins plugins)
    {
        _every = options.Every;
        _lifetime = options.StaleAfter ?? (_every < UsualLifetime ? UsualLifetime : _every);
        _csv = plugins.FindProtocol(CsvProtocol.ProtocolName)!;
        _cells = [.. options.Columns.SelectMany(column => column.Expand()).Select(column => new Cell(column))];
        _writer = new RowWriter(options.Separator ?? (options.DecimalComma ? Separator.Semicolon : Separator.Comma), options.DecimalComma);
        Tags.Write(_tags, CsvProtocol.HeaderTag, _writer.Header(_cells.Select(cell => cell.Column)));
    }

    public sealed record Options : IConvertingOptions, ICheckedOptions
    {
        /// <summary>The columns after the time: each a TYPE.field, a reading's path, or a map with a `value`.</summary>
        [MainOption]
        public required IReadOnlyList<Column> Columns { get; init; }

        /// <summary>Writes a row at this interval. Without it, each message that has a chosen value makes a row.</summary>
        public TimeSpan? Every { get; init; }

        /// <summary>How long a value is repeated in later rows. Without it, for `every` and at least 5 s, or else not at all.</summary>
        public TimeSpan? StaleAfter { get; init; }

        /// <summary>What stands between cells. Without it a comma, or a semicolon with `decimal-comma`.</summary>
        public Separator? Separator { get; init; }

        /// <summary>Writes 1,5 for 1.5.</summary>
        public bool DecimalComma { get; init; }

        string IConvertingOptions.Produces => CsvProtocol.ProtocolName;

        public void Check(OptionCheck check)
        {
            check.Require(Columns.Count is > 0 and <= MostColumns, nameof(Columns), $"a table has from 1 to {MostColumns} columns");
            check.Require(Columns.Sum(column => column.Heading.Length) <= 16_000, nameof(Columns), "the headings may have 16,000 characters in all");
            check.Require(Every is null or { TotalMilliseconds: >= 10, TotalDays: <= 1 }, nameof(Every), "`every` must be from 10ms to 24h");
            foreach (var column in Columns)
            {
                column.Check(check, nameof(Columns));
            }

            foreach (var protocol in check.Protocols.Where(protocol => protocol.CreateDecoder() is null))
            {
                check.Error(nameof(Columns), $"{protocol} cannot be decoded, so it has no fields for a table");
            }
        }
    }

    // Rows follow the messages' own time, so that a log gives the table that it would have given live.
    public TimeSpan? Due => _latest is var (_, moment) ? moment.Received + (_nextRow - moment.Time) : null;

    public bool Joins(Protocol protocol) => true;

    public Verdict Apply(in Message message, Emitter emitter)
    {
        if (_decoders.Decode(message, _record) is { IsPass: false } undecoded)
        {
            return undecoded;
        }

        var moment = new Moment(message.Received, TimeOf(message));
        if (_every is { } every)
        {
            if (moment.Time == default || moment.Time.Year == DateTime.MaxValue.Year)
            {
                return Verdict.Drop("no-time");
            }

            CatchUp(moment, every, emitter);
            _latest = (message.Source, moment);
        }

        var isWanted = false;
        foreach (var cell in _cells)
        {
            if (_lifetime is null)
            {
                cell.Clear();
            }

            isWanted |= cell.Take(_record, message.Source, moment.Time);
        }

        if (isWanted && _every is null)
        {
            EmitRow(message.Source, moment, emitter);
        }

        return isWanted ? Verdict.Consumed : Verdict.Drop("no-column");
    }

    public void Wake(Emitter emitter)
    {
        if ((_latest, _every, Due) is ({ } latest, { } every, { } due))
        {
            EmitRow(latest.Source, new Moment(due, _nextRow), emitter);
            _nextRow += every;
        }
    }

    /// <summary>A log without stamps has only the time that its receiver reports.</summary>
    private DateTime TimeOf(in Message message)
    {
        if (message.Time != default)
        {
            return message.Time;
        }

        _known.Update(_record.Readings, default);
        return _known.Clock() ?? default;
    }

    private void CatchUp(Moment now, TimeSpan every, Emitter emitter)
    {
        var isJump = (now.Time - _nextRow).Duration() > (LongestGapInRows * every) + UsualLifetime;
        for (var rows = 0; _latest is var (source, _) && _nextRow < now.Time && (!isJump || rows == 0); rows++, _nextRow += every)
        {
            EmitRow(source, now with { Time = _nextRow }, emitter);
        }

        if (isJump)
        {
            _nextRow = new DateTime((now.Time.Ticks + every.Ticks - 1) / every.Ticks * every.Ticks, DateTimeKind.Utc);
        }
    }

    private void EmitRow(Source source, Moment moment, Emitter emitter) => emitter.Emit(new Message
    {
        Bytes = _writer.Row(moment.Time, _cells.Select(cell => (cell.At(moment.Time, _lifetime ?? default), cell.Column.Decimals))),
        Tags = new Tags(_tags.WrittenSpan),
        Protocol = _csv,
        Source = source,
        Received = moment.Received,
        Time = moment.Time,
    });
}
