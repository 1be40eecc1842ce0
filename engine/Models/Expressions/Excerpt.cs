namespace Simulazione.Models.Expressions;

/// <summary>The part of an expression's text that something was read from.</summary>
internal readonly record struct Excerpt(string Text, int Start, int End)
{
    private const int LongestQuoted = 80;

    public string Whole => Text[Start..End];

    public Excerpt Through(Excerpt last) => this with { End = last.End };

    public ExpressionException Error(string message) => new(Start, message);

    /// <summary>The text, cut to a length that suits a message.</summary>
    public override string ToString() => End - Start <= LongestQuoted ? Whole : $"{Text.AsSpan(Start, LongestQuoted)}...";
}
