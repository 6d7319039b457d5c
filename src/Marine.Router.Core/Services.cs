using Marine.Router.Core.Diagnostics;
using Marine.Router.Sdk;
using Microsoft.Extensions.Logging;

namespace Marine.Router.Core;

/// <summary>What the host lends to every component.</summary>
internal sealed record Services(TimeProvider Clock, ILogger Logger)
{
    public ILog LogFor(string name) => new ThrottledLog(name, Logger, Clock);
}
