using System.Text.Json;
using System.Text.Json.Serialization;
using Marine.Router.Core.Watching;

namespace Marine.Router.Http;

/// <summary>What the dashboard, <c>tap</c> and <c>top</c> are sent.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    UseStringEnumConverter = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Status))]
[JsonSerializable(typeof(Sights))]
[JsonSerializable(typeof(AllReadings))]
[JsonSerializable(typeof(EditedFile))]
[JsonSerializable(typeof(EditResult))]
internal sealed partial class ApiJson : JsonSerializerContext;

/// <summary>The readings at each endpoint and route, by its name.</summary>
internal sealed record AllReadings(Dictionary<string, IReadOnlyList<ReadingSight>> Endpoints, Dictionary<string, IReadOnlyList<ReadingSight>> Routes);

/// <param name="Name">The file's name.</param>
/// <param name="Text">Its text, without its secrets.</param>
/// <param name="Version">What an edit of this text must give as <c>If-Match</c>.</param>
internal sealed record EditedFile(string Name, string Text, string Version);

internal sealed record EditResult(bool IsApplied, string Message, IReadOnlyList<EditFinding> Findings);

internal sealed record EditFinding(int Line, int Column, string Text, bool IsError);
