using System.Reflection;
using Marine.Router.Core.Options;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Commands;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Plugins;

internal enum ComponentKind
{
    Endpoint,
    Step,
    Protocol,
    Command,
    Extension,
}

/// <summary>An endpoint type, step, protocol, command or extension that a plugin offers.</summary>
internal sealed class Component
{
    private readonly ConstructorInfo _constructor;

    /// <exception cref="InvalidOperationException">The class breaks the SDK's rules; the message says how.</exception>
    public Component(Type type, ComponentAttribute attribute)
    {
        Type = type;
        Attribute = attribute;
        (Kind, Type[] contracts) = attribute switch
        {
            EndpointAttribute => (ComponentKind.Endpoint, [typeof(IEndpoint), typeof(IInput), typeof(IOutput)]),
            StepAttribute => (ComponentKind.Step, [typeof(IFilter), typeof(ITransform)]),
            ProtocolAttribute => (ComponentKind.Protocol, [typeof(Protocol)]),
            CommandAttribute => (ComponentKind.Command, [typeof(ICommand)]),
            _ => (ComponentKind.Extension, new[] { typeof(object) }),
        };
        Require(Name is { Length: > 0 } && Name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-'), "needs a name in kebab-case, such as min-depth");
        Require(contracts.Any(type.IsAssignableTo), $"must implement {string.Join(" or ", contracts.Select(contract => contract.Name))}");
        Require(type is { IsAbstract: false, ContainsGenericParameters: false } && type.GetConstructors().Length == 1, "must be a concrete class with one public constructor");
        _constructor = type.GetConstructors()[0];

        var others = _constructor.GetParameters().Select(parameter => parameter.ParameterType).Except(Services.Offered).ToList();
        Require(others.Count <= 1 && others.All(OptionSet.CanDescribe), $"may only ask for {string.Join(", ", Services.Offered.Select(service => service.Name))} and one options record");
        Options = new OptionSet(others.FirstOrDefault() ?? typeof(NoOptions));
        Require(Kind != ComponentKind.Command || !Options.Keys.Any(key => key is "help" or "plugins"), "may not have the options help and plugins, which every command has");

        // A default that throws is better met now, when it can be pinned on the plugin.
        Options.CreateDefaults();
    }

    public Type Type { get; }

    public ComponentAttribute Attribute { get; }

    public ComponentKind Kind { get; }

    public string Name => Attribute.Name;

    public OptionSet Options { get; }

    public bool IsServer => Attribute is EndpointAttribute { IsServer: true };

    public bool KeepsMessages => Attribute is EndpointAttribute { KeepsMessages: true };

    public bool CanBeRead => Type.IsAssignableTo(typeof(IEndpoint)) || Type.IsAssignableTo(typeof(IInput));

    public bool CanBeWritten => Type.IsAssignableTo(typeof(IEndpoint)) || Type.IsAssignableTo(typeof(IOutput));

    /// <summary>Calls the constructor with whichever of these it asks for.</summary>
    public object Create(object[] offered) => _constructor.Invoke(
        BindingFlags.DoNotWrapExceptions,
        binder: null,
        [.. _constructor.GetParameters().Select(parameter => offered.First(parameter.ParameterType.IsInstanceOfType))],
        culture: null);

    private void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"{Type.FullName} {rule}");
        }
    }

    private sealed record NoOptions;
}
