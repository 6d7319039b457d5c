using System.Reflection;
using System.Xml.Linq;
using Marine.Nmea.Layouts;

namespace Marine.Router.Core.Tests;

public class ReferenceRuleTests
{
    private const string Sdk = "Marine.Router.Sdk";

    [Theory]
    [InlineData("src/Marine.Router.Sdk")]
    [InlineData("src/Marine.Nmea", Sdk)]
    [InlineData("src/Marine.Router.Core", Sdk)]
    [InlineData("src/Marine.Router", "Marine.Router.Core", "Marine.Nmea")] // Marine.Nmea is only shipped, for the plugins.
    public void A_project_references_only_what_the_design_allows(string folder, params string[] allowed) =>
        Assert.Equal(allowed, ProjectsReferencedFrom(Path.Combine(Places.Repository, folder)));

    [Fact]
    public void The_sdk_needs_only_the_framework() =>
        Assert.All(Assembly.Load(Sdk).GetReferencedAssemblies(), name => Assert.Equal(Path.GetDirectoryName(typeof(object).Assembly.Location), Path.GetDirectoryName(Assembly.Load(name).Location)));

    [Fact]
    public void A_plugin_uses_neither_the_core_nor_another_plugin_and_has_a_readme()
    {
        var folders = Directory.GetDirectories(Path.Combine(Places.Repository, "plugins"));

        Assert.NotEmpty(folders);
        Assert.All(folders, folder =>
        {
            var used = Assembly.Load($"Marine.Plugins.{Path.GetFileName(folder)}").GetReferencedAssemblies().Select(name => name.Name)
                .Where(name => name.StartsWith("Marine", StringComparison.Ordinal));
            Assert.Empty(used.Concat(ProjectsReferencedFrom(folder)).Except([Sdk, "Marine.Nmea"]));
            Assert.True(File.Exists(Path.Combine(folder, "README.md")));
        });
    }

    [Theory]
    [InlineData(Sdk, "Marine.Router.Core")]
    [InlineData("Marine.Nmea")]
    public void No_plugin_has_a_back_door(string assembly, params string[] friends) =>
        Assert.Equal(friends, Assembly.Load(assembly).GetCustomAttributes<System.Runtime.CompilerServices.InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName));

    [Fact]
    public void Every_sentence_that_a_plugin_lays_out_is_one_that_it_says_it_is_for()
    {
        var services = new Services(Compiler.Catalog, TimeProvider.System, Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance);

        Assert.All(services.Create<ISentenceLayouts>(), extension => Assert.All(
            extension.Layouts,
            layout => Assert.True(services.Create<ISentenceLayouts>(layout.Type).Any(found => found.GetType() == extension.GetType()), layout.Type)));
        Assert.Empty(services.Create<ISentenceLayouts>("RMC"));
    }

    private static IEnumerable<string> ProjectsReferencedFrom(string folder) =>
        XDocument.Load(Directory.GetFiles(folder, "*.csproj").Single()).Descendants("ProjectReference")
            .Where(reference => reference.Attribute("ReferenceOutputAssembly")?.Value != "false")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value));
}
