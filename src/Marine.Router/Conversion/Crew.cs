using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running.Routes;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Conversion;

/// <summary>Converts batches in order. One whose messages all decode alone, as AIS does, is shared out among the processor's cores.</summary>
internal sealed class Crew
{
    private const int MostWorkers = 4;
    private const int SmallestShare = 128;

    private readonly bool _mayShare;
    private readonly ICarrier[] _carriers;
    private readonly Stage _joiner;
    private readonly Worker[] _workers;

    public Crew(ConversionOptions options, IPlugins plugins, Tallies skipped, ILog log)
    {
        Converter Create() => new(options, plugins) { Log = log };

        // Readings are combined across messages, but a record is made of one.
        _mayShare = options.To.HoldsRecords;
        _carriers = [.. plugins.Create<ICarrier>()];
        _joiner = new Stage(new Joiner(Create()), skipped, log);
        _workers = [.. Enumerable.Range(0, Math.Min(Environment.ProcessorCount, MostWorkers)).Select(_ => new Worker(new Stage(Create(), skipped, log)))];
    }

    public void Run(MessageBatch messages, Action<MessageBatch> write)
    {
        messages = _joiner.Run(messages);
        var count = _mayShare && DecodeAlone(messages) ? Math.Min(messages.Count / SmallestShare, _workers.Length) : 1;
        if (count <= 1)
        {
            write(_workers[0].Stage.Run(messages));
            return;
        }

        ShareOut(messages, count);
        Parallel.For(0, count, i => _workers[i].Result = _workers[i].Stage.Run(_workers[i].Share));
        foreach (var worker in _workers.AsSpan(0, count))
        {
            write(worker.Result!);
            worker.Share.Clear();
        }
    }

    /// <summary>Counts the fragments that never made a whole.</summary>
    public void End() => _joiner.End();

    private bool DecodeAlone(MessageBatch messages)
    {
        foreach (var message in messages)
        {
            if (!(_carriers.For(message.Protocol, message.Type)?.Inner ?? message.Protocol).DecodesAlone)
            {
                return false;
            }
        }

        return true;
    }

    private void ShareOut(MessageBatch messages, int count)
    {
        var (index, worker) = (0, 0);
        foreach (var message in messages)
        {
            var isSeam = !message.Protocol.IsFragment(message.Bytes) || message.Protocol.FragmentOf(message).IsFirst;
            worker = isSeam ? index * count / messages.Count : worker;
            _workers[worker].Share.Add(message);
            index++;
        }
    }

    private sealed class Worker(Stage stage)
    {
        public Stage Stage => stage;

        public MessageBatch Share { get; } = new();

        public MessageBatch? Result { get; set; }
    }

    /// <summary>Only has each payload's fragments put in a row, so that a batch can be cut between payloads.</summary>
    private sealed class Joiner(IJoinsFragments converter) : IFilter, IJoinsFragments
    {
        public bool Joins(Protocol protocol) => converter.Joins(protocol);

        public Verdict Judge(in Message message) => Verdict.Pass;
    }
}
