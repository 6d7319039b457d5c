namespace Marine.Router.Fuzz;

/// <summary>An input has made a protocol or a parser do what none may.</summary>
internal sealed class BrokenLawException(string message) : Exception(message);
