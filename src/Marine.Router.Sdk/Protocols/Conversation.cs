namespace Marine.Router.Sdk.Protocols;

/// <summary>A <see cref="Protocol"/> whose peers expect answers.</summary>
public interface IConversational
{
    /// <summary>Takes the place of <see cref="Protocol.CreateSession"/> on a live connection that goes both ways, whichever of them routes use.</summary>
    Conversation CreateConversation(SessionContext context);
}

/// <summary>A session that hears its peer's messages, and speaks of its own accord. It must see to it that its writes never overlap.</summary>
public abstract class Conversation : Session
{
    /// <summary>The instance of the protocol whose framers are given all that the connection brings, even if no route reads it.</summary>
    public abstract Protocol Listener { get; }
}
