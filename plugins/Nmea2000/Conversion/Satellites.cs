using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea2000.Conversion;

/// <summary>Makes GSV sentences of the satellites in view.</summary>
[Extension("nmea2000-to-gsv", For = "nmea0183/nmea2000")]
internal sealed class ToGsv(IPlugins plugins) : IRecordConverter
{
    private const int PerSentence = 4;
    private const int MostSentences = 9;

    private readonly Maker _maker = new(plugins.FindProtocol(Sentence.ProtocolName));

    public string From => Nmea2000Protocol.ProtocolName;

    public string Target => Sentence.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var verdict = Verdict.Pass;
        if (record.Type != "129540")
        {
            return verdict;
        }

        foreach (var system in record.Fields["satellites"].List!.Where(satellite => satellite["id"].Number > 0).GroupBy(TalkerOf))
        {
            var pages = system.Take(PerSentence * MostSentences).Select(Describe).Chunk(PerSentence).ToList();
            foreach (var (index, page) in pages.Index())
            {
                var fields = _maker.Begin("GSV", system.Key);
                (fields["sentences"], fields["sentence"], fields["in_view"], fields["satellites"]) = (pages.Count, index + 1, pages.Sum(all => all.Length), page.ToList());
                verdict = _maker.Emit(cause, emitter);
            }
        }

        return verdict;
    }

    private static string TalkerOf(Value satellite) => (satellite["system_text"].Text, satellite["id"].Number) switch
    {
        ("glonass", _) or (null or "gps", >= 65 and <= 96) => "GL",
        ("galileo", _) => "GA",
        ("beidou", _) => "GB",
        ("qzss", _) => "GQ",
        _ => "GP",
    };

    private static Value Describe(Value satellite) => new Fields
    {
        { "id", satellite["id"] },
        { "elevation", Whole(satellite["elevation"].Number / Units.Degree) is >= -90 and <= 90 and var elevation ? elevation : default(Value) },
        { "azimuth", Whole(satellite["azimuth"].Number / Units.Degree) % 360 },
        { "snr", Whole(satellite["snr"].Number) is > 0 and < 100 and var snr ? snr : default(Value) },
    };

    private static double? Whole(double? number) => number is { } known ? Math.Round(known) : null;
}

/// <summary>Gathers GSV sentences into one list of the satellites in view, from the systems whose numbers do not clash: GPS, SBAS and GLONASS.</summary>
[Extension("gsv-to-nmea2000", For = "nmea2000/nmea0183")]
internal sealed class FromGsv(IPlugins plugins) : IRecordConverter
{
    /// <summary>What a fast packet holds.</summary>
    private const int MostSatellites = 18;
    private const int HighestId = 252;

    private static readonly string[] Talkers = ["GP", "GL", "GN"];
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(10);

    private readonly Maker _maker = new(plugins.FindProtocol(Nmea2000Protocol.ProtocolName));
    private readonly RecentTable<Source, Sky[]> _skies = new(256);

    public string From => Sentence.ProtocolName;

    public string Target => Nmea2000Protocol.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        if (record.Type != "GSV" || Array.IndexOf(Talkers, record.Talker) is not (>= 0 and var system))
        {
            return Verdict.Pass;
        }

        if (!_skies.TryGet(cause.Source, out var skies))
        {
            _skies.Set(cause.Source, skies = Array.ConvertAll(Talkers, _ => new Sky()));
        }

        var now = Moment.Of(cause);
        if (skies[system].Add(record.Fields, now) is { IsPass: false } unfinished)
        {
            return unfinished;
        }

        var seen = skies.Where(sky => now.Since(sky.At) <= Lifetime).SelectMany(sky => sky.Whole).Where(satellite => satellite["id"].Number <= HighestId);
        _maker.Begin("129540").Add("satellites", seen.OrderByDescending(satellite => satellite["snr"].Number).Take(MostSatellites).OrderBy(satellite => satellite["id"].Number).Select(Describe).ToList());
        return _maker.Emit(cause, emitter);
    }

    private static Value Describe(Value satellite) => new Fields
    {
        { "id", satellite["id"] },
        { "elevation", satellite["elevation"].Number * Units.Degree },
        { "azimuth", satellite["azimuth"].Number * Units.Degree },
        { "snr", satellite["snr"] },
        { "status_text", satellite["snr"].Number > 0 ? "tracked" : "not-tracked" },
    };

    private sealed class Sky
    {
        private List<Value> _growing = [];
        private int _sentences;

        public List<Value> Whole { get; private set; } = [];

        public Moment At { get; private set; }

        /// <returns>Pass if the sentence completes a list.</returns>
        public Verdict Add(Fields gsv, Moment now)
        {
            (_growing, _sentences) = gsv["sentence"].Number == 1 ? ([], 0) : (_growing, _sentences);
            if (gsv["sentence"].Number != _sentences + 1)
            {
                _sentences = 0;
                return Verdict.Drop(DropReasons.OrphanFragment);
            }

            _growing.AddRange(gsv["satellites"].List ?? []);
            if (++_sentences != gsv["sentences"].Number)
            {
                return Verdict.Consumed;
            }

            (Whole, At, _sentences) = (_growing, now, 0);
            return Verdict.Pass;
        }
    }
}
