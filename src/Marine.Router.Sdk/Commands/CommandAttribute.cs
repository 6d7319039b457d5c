namespace Marine.Router.Sdk.Commands;

/// <summary>Adds an <see cref="ICommand"/> to the program. Each property of its options record is a <c>--kebab-case</c> flag.</summary>
/// <param name="name">The word after <c>marine-router</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class CommandAttribute(string name) : ComponentAttribute(name);
