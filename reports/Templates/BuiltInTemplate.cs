using Scriban;
using Scriban.Runtime;

namespace Simulazione.Reports.Templates;

/// <summary>A template that ships inside the assembly.</summary>
internal sealed class BuiltInTemplate(string name, Func<string, string> escape)
{
    private readonly Lazy<Template> _template = new(() => Template.Parse(Resource(name), name));

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(BuiltInTemplate).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public string Render(ScriptObject data)
    {
        // Scriban's own functions are found by reflection, which would cost more than all the rendering.
        var context = new EscapingContext([], escape);
        context.PushGlobal(data);
        return _template.Value.Render(context);
    }
}
