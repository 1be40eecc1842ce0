using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace Simulazione.Reports.Templates;

/// <summary>Finds included files, which are named from the main template's folder and must lie within it.</summary>
/// <param name="prefix">That folder as the user wrote it, so that an error names a path which they can open.</param>
internal sealed class IncludeLoader(ITemplateFolder folder, string prefix) : ITemplateLoader
{
    public string GetPath(TemplateContext context, SourceSpan callerSpan, string templateName)
    {
        var parts = templateName.Split('/', '\\');
        if (parts[0].Length == 0 || parts.Contains("..") || templateName.Any(letter => letter == ':' || char.IsControl(letter)))
        {
            throw new ScriptRuntimeException(callerSpan, $"'{templateName}' is outside the template's folder; copy the file into it");
        }

        return prefix + string.Join('/', parts.Where(part => part is not ("" or ".")));
    }

    public string Load(TemplateContext context, SourceSpan callerSpan, string templatePath)
    {
        var name = templatePath[prefix.Length..];
        try
        {
            return folder.Read(name).ReplaceLineEndings("\n");
        }
        catch (IOException error)
        {
            throw new ScriptRuntimeException(callerSpan, $"cannot include '{name}': {error.Message}");
        }
    }

    public ValueTask<string?> LoadAsync(TemplateContext context, SourceSpan callerSpan, string templatePath) =>
        new(Load(context, callerSpan, templatePath));
}
