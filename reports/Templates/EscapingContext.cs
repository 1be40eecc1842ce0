using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace Simulazione.Reports.Templates;

/// <summary>
/// Scriban escapes nothing by itself. Here every value that a template writes is escaped, unless it is markup or a number.
/// </summary>
internal class EscapingContext : TemplateContext
{
    private readonly Func<string, string> _escape;

    public EscapingContext(ScriptObject functions, Func<string, string> escape)
        : base(functions)
    {
        _escape = escape;
        NewLine = "\n";
        AutoIndent = false;
        StrictVariables = true;
        EnableRelaxedMemberAccess = false;
        LoopLimit = 0;
        LimitToString = 0;
    }

    public override TemplateContext Write(SourceSpan span, object? textAsObject) => Write(textAsObject switch
    {
        null => null,
        string text => _escape(text),

        // An IScriptOutput is what `capture` collected, and that was already escaped when it was written.
        Markup or IScriptOutput => textAsObject.ToString(),
        double or int or long => ObjectToString(textAsObject),
        _ => _escape(ObjectToString(textAsObject) ?? ""),
    });
}
