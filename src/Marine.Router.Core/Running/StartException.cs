namespace Marine.Router.Core.Running;

/// <summary>A checked route file still cannot run. The message is for the user.</summary>
internal sealed class StartException(string message, Exception? cause = null) : Exception(message, cause);
