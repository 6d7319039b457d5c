namespace Marine.Router.Sdk.Importing;

/// <summary>Translates another program's configuration into a route file. Mark it with <see cref="ExtensionAttribute"/>.</summary>
/// <remarks>The host decodes the file, and ends each line with LF. It reads a relative path in the result from that file's folder.</remarks>
public interface IImporter
{
    /// <summary>Whether the text looks like this importer's format. It must be cheap, and never true of a route file.</summary>
    bool Recognises(string text);

    /// <summary>Gives the route file as YAML, or null after reporting every error.</summary>
    string? Translate(string text, ImportReport report);
}
