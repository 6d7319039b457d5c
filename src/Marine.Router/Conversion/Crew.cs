using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running.Routes;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Conversion;

/// <summary>Converts batches and writes them in order. Those whose messages all decode alone, as AIS does, go to workers in turn, and so use several cores.</summary>
internal sealed class Crew
{
    private const int MostCores = 4;
    private const int SmallestShare = 128;

    private readonly Func<Stage> _createStage;
    private readonly Action<MessageBatch> _write;
    private readonly bool _mayShare;
    private readonly ICarrier[] _carriers;
    private readonly Stage _joiner;
    private readonly Stage _own;
    private readonly Queue<Worker> _workers = [];
    private Task _written = Task.CompletedTask;

    public Crew(ConversionOptions options, IPlugins plugins, Tallies skipped, ILog log, Action<MessageBatch> write, object? step)
    {
        (_createStage, _write) = (() => new Stage(step ?? new Converter(options, plugins) { Log = log }, skipped, log), write);

        // Readings are combined across messages, but a record is made of one.
        _mayShare = step is null && options.To.HoldsRecords && Environment.ProcessorCount > 1;
        _carriers = [.. plugins.Create<ICarrier>()];
        _joiner = new Stage(new Joiner(options), skipped, log);
        _own = _createStage();
    }

    public void Run(MessageBatch messages)
    {
        messages = _joiner.Run(messages);
        if (!_mayShare || messages.Count < SmallestShare || !DecodeAlone(messages))
        {
            _written.GetAwaiter().GetResult();
            _write(_own.Run(messages));
            return;
        }

        // With two workers to a core, one has its next batch while the other waits to write.
        var worker = _workers.Count < 2 * Math.Min(Environment.ProcessorCount, MostCores) ? new Worker() : _workers.Dequeue();
        worker.Done.GetAwaiter().GetResult();
        worker.Share.Clear();
        worker.Share.Add(messages);
        worker.Done = _written = WorkAsync(worker, _written);
        _workers.Enqueue(worker);
    }

    /// <summary>Waits for the last write, and counts the fragments that never made a whole.</summary>
    public void End()
    {
        _written.GetAwaiter().GetResult();
        _joiner.End();
    }

    private async Task WorkAsync(Worker worker, Task earlier)
    {
        var result = await Task.Run(() => (worker.Stage ??= _createStage()).Run(worker.Share));
        await earlier;
        _write(result);
    }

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

    private sealed class Worker
    {
        public Stage? Stage { get; set; }

        public MessageBatch Share { get; } = new();

        public Task Done { get; set; } = Task.CompletedTask;
    }

    /// <summary>Only has each payload's fragments put in a row, so that no payload spans two batches.</summary>
    private sealed class Joiner(ConversionOptions options) : IFilter, IJoinsFragments
    {
        public bool Joins(Protocol protocol) => options.Joins(protocol);

        public Verdict Judge(in Message message) => Verdict.Pass;
    }
}
