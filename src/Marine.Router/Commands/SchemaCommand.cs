using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Marine.Router.Core.Manual;

namespace Marine.Router.Commands;

internal static class SchemaCommand
{
    public static Command Create()
    {
        var command = new Command("schema", "Prints a JSON Schema of the route file, with which an editor completes and checks it.");
        command.SetAction(arguments => Console.WriteLine(new RouteFileSchema(Arguments.LoadCatalog(arguments)).Create()
            .ToJsonString(new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })));
        return command;
    }
}
