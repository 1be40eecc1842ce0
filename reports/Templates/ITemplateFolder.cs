namespace Simulazione.Reports.Templates;

/// <summary>The folder of a user's template: all that its <c>include</c> can reach.</summary>
internal interface ITemplateFolder
{
    /// <param name="relativePath">Parts joined by <c>/</c>, none of them <c>..</c>.</param>
    /// <exception cref="IOException">
    /// In plain words: the file is missing, is too large, or is a link that leads out of the folder.
    /// </exception>
    string Read(string relativePath);
}
