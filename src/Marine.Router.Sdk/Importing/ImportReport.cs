namespace Marine.Router.Sdk.Importing;

/// <summary>The way for an <see cref="IImporter"/> to report on a configuration. Lines count from 1.</summary>
public abstract class ImportReport
{
    /// <summary>Refuses the configuration. Say what is wrong, and the likely fix.</summary>
    public abstract void Error(int line, string text);

    /// <summary>Points out something that will differ from what the other program does.</summary>
    public abstract void Warning(int line, string text);
}
