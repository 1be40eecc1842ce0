namespace Simulazione.Models.Expressions;

/// <summary>An expression as it was written, before its names mean anything.</summary>
internal abstract class SyntaxNode(Excerpt source, params SyntaxNode[] children)
{
    public Excerpt Source { get; } = source;

    public int Depth { get; } = 1 + Deepest(children);

    private static int Deepest(SyntaxNode[] nodes)
    {
        var deepest = 0;
        foreach (var node in nodes)
        {
            deepest = Math.Max(deepest, node.Depth);
        }

        return deepest;
    }
}

/// <summary>A number with its unit or percent sign already applied.</summary>
internal sealed class NumberNode(Excerpt source, Quantity quantity) : SyntaxNode(source)
{
    public Quantity Quantity { get; } = quantity;
}

internal sealed class NameNode(Excerpt source) : SyntaxNode(source)
{
    public string Name { get; } = source.Whole;
}

internal sealed class OperatorNode(Excerpt source, Operator op, params SyntaxNode[] operands) : SyntaxNode(source, operands)
{
    public Operator Operator { get; } = op;

    public IReadOnlyList<SyntaxNode> Operands { get; } = operands;
}

internal sealed class CallNode(Excerpt source, string name, SyntaxNode[] arguments) : SyntaxNode(source, arguments)
{
    public string Name { get; } = name;

    public IReadOnlyList<SyntaxNode> Arguments { get; } = arguments;

    /// <param name="example">A right call, for the message.</param>
    public void RequireArguments(int count, string example)
    {
        if (Arguments.Count != count)
        {
            var wanted = count == 1 ? "1 argument" : $"{count} arguments";
            throw Lexer.DecimalCommaIn(Source) ?? Source.Error($"{Name} takes {wanted}, not {Arguments.Count}, as in {example}");
        }
    }
}

internal sealed class IndexNode(Excerpt source, NameNode array, SyntaxNode index) : SyntaxNode(source, index)
{
    public NameNode Array { get; } = array;

    public SyntaxNode Index { get; } = index;
}

/// <summary>One action of an event. Without a target it is a bare call, such as <c>push(list, x)</c>.</summary>
/// <param name="Update">The operator of <c>+=</c> or <c>-=</c>.</param>
internal sealed record StatementSyntax(SyntaxNode? Target, Operator? Update, SyntaxNode Value);
