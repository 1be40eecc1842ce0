using System.Numerics;
using Scriban;
using Scriban.Functions;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace Simulazione.Reports.Templates;

/// <summary>The context that a user's template runs in: Scriban's functions and ours, within limits.</summary>
internal sealed class Sandbox : EscapingContext
{
    private const int MostIntegerBits = 4096;

    private readonly TemplateLimits _limits;
    private readonly long _allocatedAtStart = GC.GetAllocatedBytesForCurrentThread();

    public Sandbox(Func<string, string> escape, ITemplateLoader loader, TemplateLimits limits, CancellationToken timeUp)
        : base(Functions(limits), escape)
    {
        _limits = limits;
        TemplateLoader = loader;
        CancellationToken = timeUp;
        LoopLimit = limits.LoopSteps;
        RecursiveLimit = limits.Depth;
        LimitToString = limits.Characters;
        OnStringLimit = ScriptLimitBehavior.Throw;
        OnOutputLimit = ScriptLimitBehavior.Throw;
        RegexTimeOut = limits.Time / 5;
        TryGetMember = RefuseField;
        TryGetVariable = RefuseVariable;
    }

    public override object? Evaluate(ScriptNode? scriptNode, bool aliasReturnedFunction)
    {
        var value = base.Evaluate(scriptNode, aliasReturnedFunction);
        return scriptNode is not null && Excess(value) is { } excess ? throw new ScriptRuntimeException(scriptNode.Span, excess) : value;
    }

    private string? Excess(object? value) => value switch
    {
        string text when text.Length > _limits.Characters => TooLong(_limits),
        ScriptArray array when array.Count > _limits.LoopSteps => $"an array has grown beyond {Figures.Count(_limits.LoopSteps)} items",
        BigInteger number when number.GetBitLength() > MostIntegerBits => $"a whole number has grown beyond {MostIntegerBits} bits",
        _ when GC.GetAllocatedBytesForCurrentThread() - _allocatedAtStart > _limits.Bytes =>
            "the template has used too much memory; write text out as it goes, rather than building it up",
        _ => null,
    };

    private static string TooLong(TemplateLimits limits) => $"a string would grow beyond {Figures.Count(limits.Characters)} characters";

    private static ScriptObject Functions(TemplateLimits limits)
    {
        var functions = GetDefaultBuiltinObject();
        var (regex, html) = ((ScriptObject)functions["regex"]!, (ScriptObject)functions["html"]!);
        functions.Remove("include_join");
        Replace(functions, "include", AsMarkup(new IncludeFunction()));
        Replace(regex, "replace", new((context, _, arguments) => RegexReplace(context, arguments, limits)));
        Replace(html, "escape", new((context, _, arguments) => new Markup(Escaping.Html(Text(context, arguments[0])))));
        Replace(functions, "raw", new((context, _, arguments) => new Markup(Text(context, arguments[0]))));
        Replace(functions, "number", new((context, _, arguments) => Rounded(context, arguments, Figures.Number)));
        Replace(functions, "percent", new((context, _, arguments) => Rounded(context, arguments, Figures.Percent)));
        return functions;
    }

    private static void Replace(ScriptObject owner, string name, ScriptFunction function)
    {
        owner.Remove(name);
        owner.SetValue(name, function, readOnly: true);
    }

    private static string Text(TemplateContext context, object? value) => context.ObjectToString(value) ?? "";

    private static ScriptFunction AsMarkup(IncludeFunction include) =>
        new((context, caller, arguments) => new Markup(include.Invoke(context, caller, arguments, null) as string ?? ""));

    private static string Rounded(TemplateContext context, ScriptArray arguments, Func<double, int, string> write)
    {
        var digits = arguments.Count > 1 ? Math.Clamp(context.ToInt(context.CurrentSpan, arguments[1]), 1, 15) : 4;
        return arguments[0] is null ? Figures.Missing : write(context.ToObject<double>(context.CurrentSpan, arguments[0]), digits);
    }

    /// <summary>
    /// One call could otherwise build gigabytes: each match may bring in the replacement, and each <c>$</c> the whole text.
    /// </summary>
    private static string? RegexReplace(TemplateContext context, ScriptArray arguments, TemplateLimits limits)
    {
        string Argument(int index) => Text(context, arguments[index]);
        var (text, replacement) = (Argument(0), Argument(2));
        var longestResult = (text.Length + 1.0) * (replacement.Length + 1 + (replacement.Count('$') * (double)text.Length));
        return longestResult > 10.0 * limits.Characters
            ? throw new ScriptRuntimeException(context.CurrentSpan, TooLong(limits))
            : RegexFunctions.Replace(context, text, Argument(1), replacement, arguments.Count > 3 ? Argument(3) : null);
    }

    private static bool RefuseField(TemplateContext context, SourceSpan span, object target, string member, out object? value)
    {
        value = null;
        return target is ScriptObject owner ? throw Unknown(span, member, owner) : false;
    }

    private static bool RefuseVariable(TemplateContext context, SourceSpan span, ScriptVariable variable, out object? value)
    {
        value = null;
        return context.CurrentGlobal is ScriptObject data && variable.Scope == ScriptVariableScope.Global
            ? throw Unknown(span, variable.Name, data)
            : false;
    }

    private static ScriptRuntimeException Unknown(SourceSpan span, string name, ScriptObject owner)
    {
        var hint = Spelling.Hint(name, owner.Keys);
        var mend = hint.Length > 0 || owner.Count == 0 ? hint : $"; there are {Words.List([.. owner.Keys], 30)}";
        return new(span, $"there is no '{name}' here{mend}");
    }
}
