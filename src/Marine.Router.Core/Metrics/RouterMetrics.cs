using Marine.Router.Core.Running;
using Prometheus;

namespace Marine.Router.Core.Metrics;

/// <summary>Publishes the router's plain counters to Prometheus. All the work is done at a scrape, and none for a message.</summary>
internal sealed class RouterMetrics
{
    private readonly CollectorRegistry _registry = Prometheus.Metrics.NewCustomRegistry();

    public RouterMetrics(Shape shape)
    {
        var make = Prometheus.Metrics.WithCustomRegistry(_registry);
        var routeIn = make.CreateCounter("marine_route_messages_in_total", "Messages that entered the route.", "route");
        var routeOut = make.CreateCounter("marine_route_messages_out_total", "Messages that left the route's last step.", "route");
        var routeBytes = make.CreateCounter("marine_route_bytes_out_total", "Bytes of the messages that left the route's last step.", "route");
        var routeDropped = make.CreateCounter("marine_route_dropped_total", "Messages that the route dropped.", "route", "reason");
        var routeEvents = make.CreateCounter("marine_route_events_total", "What the route's steps have counted, such as switches of source.", "route", "event");
        var endpointDropped = make.CreateCounter("marine_endpoint_dropped_total", "Damaged input, undelivered output and refused clients.", "endpoint", "reason");
        var up = make.CreateGauge("marine_endpoint_up", "Whether the endpoint is open or listening.", "endpoint");
        var connections = make.CreateGauge("marine_endpoint_connections", "Open connections.", "endpoint");
        var queued = make.CreateGauge("marine_endpoint_queue_bytes", "Bytes waiting in the queues of all the endpoint's connections.", "endpoint");
        var lastMessage = make.CreateGauge(
            "marine_endpoint_last_message_timestamp_seconds", "When a message was last received, or sent if the endpoint is not read; 0 if never.", "endpoint");
        var correctionAge = make.CreateGauge(
            "marine_endpoint_correction_age_seconds", "Time since a GNSS correction was last received, or sent if the endpoint is not read; absent if never.", "endpoint");
        var cpu = make.CreateCounter("process_cpu_seconds_total", "CPU time used.");
        var resident = make.CreateGauge("process_resident_memory_bytes", "Resident memory.");
        var allocated = make.CreateCounter("marine_process_allocated_bytes_total", "Bytes allocated on the managed heap.");

        _registry.AddBeforeCollectCallback(() =>
        {
            foreach (var route in shape.Routes)
            {
                // What leaves is read before what enters, so that a scrape never shows more out than in.
                routeOut.WithLabels(route.Name).IncTo(route.MessagesOut);
                routeBytes.WithLabels(route.Name).IncTo(route.BytesOut);
                Publish(routeDropped, route.Name, route.Dropped);
                Publish(routeEvents, route.Name, route.Events);
                routeIn.WithLabels(route.Name).IncTo(route.MessagesIn);
            }

            foreach (var endpoint in shape.Endpoints)
            {
                Publish(endpointDropped, endpoint.Name, endpoint.Dropped);
                up.WithLabels(endpoint.Name).Set(endpoint.IsUp ? 1 : 0);
                connections.WithLabels(endpoint.Name).Set(endpoint.Connections);
                queued.WithLabels(endpoint.Name).Set(endpoint.Outlets.QueuedBytes);
                lastMessage.WithLabels(endpoint.Name).Set(endpoint.LastMessage is { } time ? (time - DateTime.UnixEpoch).TotalSeconds : 0);
                if (endpoint.Corrections.Age is { } age)
                {
                    correctionAge.WithLabels(endpoint.Name).Set(age.TotalSeconds);
                }
            }

            cpu.IncTo(Environment.CpuUsage.TotalTime.TotalSeconds);
            resident.Set(Environment.WorkingSet);
            allocated.IncTo(GC.GetTotalAllocatedBytes(precise: true));
        });
    }

    public Task WriteAsync(Stream destination, CancellationToken cancellationToken) =>
        _registry.CollectAndExportAsTextAsync(destination, cancellationToken);

    private static void Publish(Counter counter, string owner, Tallies dropped)
    {
        foreach (var (reason, count) in dropped.All)
        {
            counter.WithLabels(owner, reason).IncTo(count);
        }
    }
}
