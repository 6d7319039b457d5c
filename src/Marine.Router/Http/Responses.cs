using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;

namespace Marine.Router.Http;

internal static class Responses
{
    public static Task SendAsync(this HttpResponse response, string type, ReadOnlyMemory<byte> body)
    {
        (response.ContentType, response.ContentLength) = (type, body.Length);
        return response.Body.WriteAsync(body, response.HttpContext.RequestAborted).AsTask();
    }

    public static Task SendAsync<T>(this HttpResponse response, T value, JsonTypeInfo<T> type) =>
        response.SendAsync("application/json; charset=utf-8", JsonSerializer.SerializeToUtf8Bytes(value, type));

    /// <summary>Answers with words for a person to read.</summary>
    public static Task SayAsync(this HttpResponse response, int status, string text)
    {
        response.StatusCode = status;
        return response.SendAsync("text/plain; charset=utf-8", Encoding.UTF8.GetBytes(text + "\n"));
    }

    public static Task RefuseMethodAsync(this HttpResponse response, string allowed)
    {
        response.Headers.Allow = allowed;
        return response.SayAsync(StatusCodes.Status405MethodNotAllowed, $"This takes {allowed}.");
    }
}
