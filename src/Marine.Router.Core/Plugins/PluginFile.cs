using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Commands;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Plugins;

/// <summary>A component as its assembly's metadata tells of it.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">Its name.</param>
/// <param name="Contracts">The names of the interfaces that its class declares.</param>
/// <param name="For">An extension's <see cref="ExtensionAttribute.For"/>.</param>
internal sealed record Offer(ComponentKind Kind, string Name, IReadOnlyList<string> Contracts, string? For)
{
    public bool MayBeFor(string? subject) =>
        For is null || subject is null || For.Split(' ', StringSplitOptions.RemoveEmptyEntries).Any(start => subject.StartsWith(start, StringComparison.Ordinal));
}

/// <summary>What can be known of a plugin without loading it.</summary>
/// <param name="Path">Its assembly.</param>
/// <param name="Sdk">The SDK that it was built for.</param>
/// <param name="Offers">Its components.</param>
internal sealed record PluginFile(string Path, Version Sdk, IReadOnlyList<Offer> Offers)
{
    /// <summary>What plugins get from the host even if they bring a copy, so that both sides mean the same types. They have one version.</summary>
    public static readonly string[] Shared = ["Marine.Router.Sdk", "Marine.Nmea"];

    /// <returns>Null if the file is only some plugin's dependency.</returns>
    public static PluginFile? Read(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        if (!image.HasMetadata)
        {
            return image.PEHeaders.PEHeader is null ? throw new BadImageFormatException() : null;
        }

        var metadata = image.GetMetadataReader();
        Version? sdk = null;
        foreach (var handle in metadata.AssemblyReferences)
        {
            var reference = metadata.GetAssemblyReference(handle);
            sdk = Array.IndexOf(Shared, metadata.GetString(reference.Name)) >= 0 && !(reference.Version < sdk) ? reference.Version : sdk;
        }

        return sdk is null ? null : new PluginFile(path, sdk, OffersIn(metadata));
    }

    private static List<Offer> OffersIn(MetadataReader metadata)
    {
        List<Offer> offers = [];
        foreach (var handle in metadata.TypeDefinitions)
        {
            var type = metadata.GetTypeDefinition(handle);
            foreach (var mark in type.GetCustomAttributes())
            {
                var attribute = metadata.GetCustomAttribute(mark);
                if (attribute.Constructor.Kind == HandleKind.MemberReference
                    && KindOf(NameOf(metadata, metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent)) is { } kind)
                {
                    // An attribute's value is two bytes of prologue, and then its arguments.
                    var value = metadata.GetBlobReader(attribute.Value);
                    value.Offset = 2;
                    offers.Add(new Offer(kind, value.ReadSerializedString() ?? "", ContractsOf(metadata, type), kind == ComponentKind.Extension ? SubjectsIn(value) : null));
                }
            }
        }

        return offers;
    }

    // After the arguments come a count of named ones, and for each two bytes of type, its name and its value. An extension has only the one.
    private static string? SubjectsIn(BlobReader named)
    {
        if (named.ReadUInt16() == 0)
        {
            return null;
        }

        named.Offset += 2;
        named.ReadSerializedString();
        return named.ReadSerializedString();
    }

    private static List<string> ContractsOf(MetadataReader metadata, TypeDefinition type)
    {
        List<string> names = [];
        foreach (var handle in type.GetInterfaceImplementations())
        {
            names.Add(NameOf(metadata, metadata.GetInterfaceImplementation(handle).Interface));
        }

        return names;
    }

    /// <summary>The name of a type of ours. The compiler has an ExtensionAttribute too.</summary>
    private static string NameOf(MetadataReader metadata, EntityHandle handle) =>
        handle.Kind == HandleKind.TypeReference && metadata.GetTypeReference((TypeReferenceHandle)handle) is var type && metadata.StringComparer.StartsWith(type.Namespace, "Marine.")
            ? metadata.GetString(type.Name)
            : "";

    private static ComponentKind? KindOf(string attribute) => attribute switch
    {
        nameof(EndpointAttribute) => ComponentKind.Endpoint,
        nameof(StepAttribute) => ComponentKind.Step,
        nameof(ProtocolAttribute) => ComponentKind.Protocol,
        nameof(CommandAttribute) => ComponentKind.Command,
        nameof(ExtensionAttribute) => ComponentKind.Extension,
        _ => null,
    };
}
