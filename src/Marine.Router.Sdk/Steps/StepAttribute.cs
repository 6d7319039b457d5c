namespace Marine.Router.Sdk.Steps;

/// <summary>Offers an <see cref="IFilter"/> or an <see cref="ITransform"/> to route files.</summary>
/// <remarks>
/// Each use in a route gets its own instance, which is never called from two threads at once and is
/// disposed if it is <see cref="IDisposable"/>. An exception costs one message.
/// </remarks>
/// <param name="name">The step's key in a route's <c>steps</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StepAttribute(string name) : ComponentAttribute(name)
{
    /// <summary>
    /// Promises that the step only computes: no I/O, no sleeping, no waiting on a lock. A route of such
    /// steps runs on the thread that read the message. Any other route gets a queue, so that it stalls alone.
    /// </summary>
    public bool NeverBlocks { get; set; }
}
