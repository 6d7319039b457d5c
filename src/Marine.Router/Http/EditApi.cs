using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;
using Marine.Router.Service;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Marine.Router.Http;

/// <summary>Shows, checks and replaces the route file, for those who know the token.</summary>
internal sealed class EditApi(Reloader reloader, Services services)
{
    public const string FilePath = "/api/route-file";
    public const string CheckPath = "/api/route-file/check";

    private readonly TokenGate _gate = new(services.Clock, services.LogFor("http"));
    private readonly Lock _versions = new();

    // A hash of the text would let its reader try passwords against it, so a version is a name given to the text last shown.
    private (string? Text, string Version) _shown;

    public Task AnswerAsync(HttpContext context) => (context.Request.Path.Value, context.Request.Method) switch
    {
        _ when _gate.Judge(context, reloader.Graph.Shape.Plan.Http) is var (status, why) => context.Response.SayAsync(status, why),
        (FilePath, "GET") => ShowAsync(context.Response),
        (FilePath, "PUT") or (CheckPath, "POST") => EditAsync(context),
        (var path, _) => context.Response.RefuseMethodAsync(path == FilePath ? "GET, PUT" : "POST"),
    };

    /// <returns>Null if it is too large.</returns>
    private static async Task<string?> ReadBodyAsync(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = YamlFile.MaxBytes;
        try
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
            return YamlFile.Decode(body.ToArray());
        }
        catch (BadHttpRequestException e) when (e.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return null;
        }
    }

    private Task ShowAsync(HttpResponse response)
    {
        var findings = new Findings();
        if (reloader.Read(findings) is not { } text)
        {
            return response.SayAsync(StatusCodes.Status409Conflict, findings.InOrder.First().Text);
        }

        lock (_versions)
        {
            _shown = text == _shown.Text ? _shown : (text, $"\"{Guid.NewGuid():N}\"");
            return response.SendAsync(new EditedFile(reloader.File.Name, new Redaction(text).Text, _shown.Version), ApiJson.Default.EditedFile);
        }
    }

    private async Task EditAsync(HttpContext context)
    {
        if (await ReadBodyAsync(context) is not { } edited)
        {
            await context.Response.SayAsync(StatusCodes.Status413PayloadTooLarge, "A route file may be 1 MiB at most.");
            return;
        }

        var (findings, secrets, isStale) = (new Findings(), Secrets.In(reloader.Graph.Shape.Plan.Document), false);
        string? Restore()
        {
            var original = OriginalOf(context.Request.Headers.IfMatch.ToString());
            isStale = original is null;
            return original is null ? null : new Redaction(original).Restore(edited);
        }

        var reload = new Reload(false, "");
        if (HttpMethods.IsPut(context.Request.Method))
        {
            reload = await reloader.ApplyAsync(Restore, findings, text => AtomicFile.Write(reloader.File.FullName, text));
            context.Response.StatusCode = reload.IsApplied ? StatusCodes.Status200OK : StatusCodes.Status422UnprocessableEntity;
        }
        else if (Restore() is { } text)
        {
            await reloader.CheckAsync(text, findings);
        }

        var shown = findings.InOrder.Select(finding => new EditFinding(finding.Place.Line, finding.Place.Column, secrets.Hide(finding.Text), finding.IsError));
        await (isStale
            ? context.Response.SayAsync(StatusCodes.Status412PreconditionFailed, "The route file has changed since you opened it. Copy your edits, and revert to see it.")
            : context.Response.SendAsync(new EditResult(reload.IsApplied, secrets.Hide(reload.Message), [.. shown]), ApiJson.Default.EditResult));
    }

    /// <returns>The file's text, if it is still that version.</returns>
    private string? OriginalOf(string version)
    {
        var text = reloader.Read(new Findings());
        lock (_versions)
        {
            return (text, version) == _shown ? text : null;
        }
    }
}
