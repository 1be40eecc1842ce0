using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Binding;

/// <summary>Looks at the words of an expression without working it out. One that cannot be read has none.</summary>
internal static class ExpressionWords
{
    /// <summary>The names that are neither a function nor the unit of a time.</summary>
    public static IEnumerable<Token> Names(Node node)
    {
        var tokens = Tokens(node);
        return tokens.Where((token, i) =>
            token.Kind == TokenKind.Name && !tokens[i + 1].Is("(") && (i == 0 || tokens[i - 1].Kind != TokenKind.Number));
    }

    /// <summary>The same for an expression or a list of them.</summary>
    public static IEnumerable<string> NamesWithin(Node node) => node switch
    {
        ListNode list => list.Items.Where(item => Binder.PlainNumber(item) is null).SelectMany(Names).Select(name => name.Text),
        _ => Names(node).Select(name => name.Text),
    };

    /// <summary>The unit of a plain time or rate, such as <c>20 min</c> or <c>6/h</c>.</summary>
    public static TimeUnit? Unit(Node? node, Func<string, bool> isOwnName) => Tokens(node) switch
    {
        [{ Kind: TokenKind.Number }, var unit, _] => TimeUnits.Find(unit.Text, isOwnName),
        [{ Kind: TokenKind.Number }, { Text: "/" }, var unit, _] => TimeUnits.Find(unit.Text, isOwnName),
        _ => null,
    };

    private static List<Token> Tokens(Node? node)
    {
        try
        {
            return node is ScalarNode scalar ? Lexer.Read(scalar.Text, []) : [];
        }
        catch (ExpressionException)
        {
            return [];
        }
    }
}
