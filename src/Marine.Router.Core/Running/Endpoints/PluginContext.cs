using Marine.Router.Core.RouteFiles;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>An <see cref="EndpointHost"/> as its plugin sees it.</summary>
/// <remarks>
/// A plugin that never asks which way it is used offers both ways on every connection, so a reload can
/// start reading or writing it without opening it again.
/// </remarks>
internal sealed class PluginContext(EndpointHost host) : EndpointContext
{
    private volatile bool _hasAskedIfRead;
    private volatile bool _hasAskedIfWritten;

    public override string Name => host.Name;

    public override bool IsRead
    {
        get
        {
            _hasAskedIfRead = true;
            return host.IsRead;
        }
    }

    public override bool IsWritten
    {
        get
        {
            _hasAskedIfWritten = true;
            return host.IsWritten;
        }
    }

    public override IReadOnlyList<Protocol> Protocols => host.Protocols;

    /// <summary>Whether all that the plugin has been told would still be true.</summary>
    public bool AgreesWith(EndpointPlan plan) =>
        (!_hasAskedIfRead || plan.IsRead == host.IsRead) && (!_hasAskedIfWritten || plan.IsWritten == host.IsWritten);

    public override void Listening(string place) => host.Listening(place);

    public override Task ServeAsync(Connection connection, CancellationToken cancellationToken) => host.ServeAsync(connection, cancellationToken);

    public override void Drop(string reason) => host.Dropped.Add(reason);

    public override void Drop(string reason, int count) => host.Dropped.Add(reason, count);

    public override Task KeepLinkAsync(Func<Action<string>, CancellationToken, Task> attempt, CancellationToken cancellationToken) => host.KeepLinkAsync(attempt, cancellationToken);

    public override Task DeliverAsync(Intake intake, MessageBatch messages, Func<Task> acknowledge, CancellationToken cancellationToken) =>
        new Delivery(host).RunAsync(intake, messages, acknowledge, cancellationToken);
}
