using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Binding;

/// <summary>Reads the expressions that a model compiles, and the names that they use.</summary>
internal static class ModelFormulas
{
    /// <summary>An expression that gives one number.</summary>
    public static Formula? Single(this Binder binder, Node? node, Vocabulary vocabulary, Dimension? expected = null) =>
        binder.Attempt(node, text => new Formula(binder.Scope.Resolve(text, vocabulary, expected), node!.Place));

    /// <summary>Checks that a name which is being declared can be written in an expression.</summary>
    public static void CheckPlainName(this Binder binder, ScalarNode name, string kind)
    {
        if (!Lexer.IsPlainName(name.Text))
        {
            binder.Error(
                name, $"'{name.Text}' cannot name {kind}; use letters, digits and _, start with a letter, and avoid and, or and not");
        }
    }
}
