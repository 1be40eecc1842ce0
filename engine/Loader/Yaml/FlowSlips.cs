using Simulazione.Loader.Diagnostics;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Yaml;

/// <summary>
/// Inside {...} and [...] every comma ends a value, also a decimal comma and one between a function's arguments. These methods report
/// such slips and put the pieces together again, so that the stray piece causes no second message.
/// </summary>
internal static class FlowSlips
{
    private const int LongestJoined = 1000;

    public static List<Node> MendList(List<Node> items, DiagnosticLog log)
    {
        // [1,2,3] is an ordinary list. But in [0,5, 1,5] only some commas have a space after them, so the others are decimal commas.
        var tight = new bool[items.Count + 1];
        var (hasSpaced, hasRun) = (false, false);
        for (var i = 1; i < items.Count; i++)
        {
            tight[i] = IsSplitNumber(items[i - 1], items[i]);
            hasSpaced |= !Touches(items[i - 1], items[i]) && items[i - 1].Place.Line == items[i].Place.Line;
            hasSpaced |= items[i] is ScalarNode piece && piece.Text.Contains(';');
            hasRun |= tight[i] && tight[i - 1] && !((ScalarNode)items[i - 1]).Text.Contains(';');
        }

        var mended = new List<Node>(items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            var last = mended.Count > 0 ? mended[^1] as ScalarNode : null;
            if (last is not null && items[i] is ScalarNode argument && HasOpenParenthesis(last))
            {
                mended[^1] = Join(last, ", ", argument);
            }
            else if (tight[i] && items[i] is ScalarNode fraction && ((hasSpaced && !hasRun) || HasLeadingZero(fraction))
                && last!.Text.Length < LongestJoined)
            {
                mended[^1] = Join(last, ",", fraction);
            }
            else
            {
                mended.Add(items[i]);
            }
        }

        return Report(mended, "; for two values, put a space after the comma", log);
    }

    /// <param name="children">Keys and values by turns; the piece after a stray comma is a key without a value.</param>
    public static List<Node> MendMap(List<Node> children, DiagnosticLog log)
    {
        var mended = new List<Node>(children.Count);
        for (var i = 0; i + 1 < children.Count; i += 2)
        {
            var stray = children[i + 1] is ScalarNode { IsEmpty: true } ? children[i] as ScalarNode : null;
            var last = mended.Count > 0 ? mended[^1] as ScalarNode : null;
            if (stray is not null && last is not null && HasOpenParenthesis(last))
            {
                mended[^1] = Join(last, ", ", stray);
            }
            else if (stray is not null && last?.Text.Length < LongestJoined && IsSplitNumber(last, stray))
            {
                mended[^1] = Join(last, ",", stray);
            }
            else if (stray?.Text.IndexOfAny([':', '=']) is > 0 and var colon && !stray.IsQuoted)
            {
                var (key, value) = (stray.Text[..colon].Trim(), stray.Text[(colon + 1)..].Trim());
                log.Error(stray.PlaceAt(colon), $"a key is followed by a colon and a space; write {key}: {value}");
                mended.AddRange([new ScalarNode(stray.Place, key), new ScalarNode(stray.Place, "") { IsBroken = true }]);
            }
            else
            {
                mended.AddRange([children[i], children[i + 1]]);
            }
        }

        return Report(mended, "", log);
    }

    private static bool Touches(Node left, Node right) =>
        left is not ScalarNode scalar
        || (left.Place.Line == right.Place.Line && scalar.PlaceAt(scalar.Text.Length + 1).Column == right.Place.Column);

    private static bool IsSplitNumber(Node left, Node right) =>
        left is ScalarNode { IsQuoted: false, Text: [.., >= '0' and <= '9'] } whole
        && right is ScalarNode { IsQuoted: false, Text: [>= '0' and <= '9', ..] } fraction
        && Touches(whole, fraction)
        && fraction.Text.TrimStart("0123456789".ToCharArray()) is not ['.' or ':', ..];

    private static bool HasLeadingZero(ScalarNode fraction) => fraction.Text is ['0', >= '0' and <= '9', ..];

    private static bool HasOpenParenthesis(ScalarNode scalar) =>
        !scalar.IsQuoted && scalar.Text.Length < LongestJoined && scalar.Text.AsSpan().Count('(') > scalar.Text.AsSpan().Count(')');

    private static ScalarNode Join(ScalarNode start, string comma, ScalarNode piece) =>
        new(start.Place, start.Text + comma + piece.Text) { IsBroken = true, IsVerbatim = start.IsVerbatim };

    private static List<Node> Report(List<Node> mended, string numberAdvice, DiagnosticLog log)
    {
        foreach (var node in mended)
        {
            if (node is not ScalarNode { IsBroken: true, Text: [_, ..] text } joined)
            {
                continue;
            }

            if (!text.Contains('(') && Lexer.DecimalCommaIn(new Excerpt(text, 0, text.Length)) is { } comma)
            {
                log.Error(joined.PlaceAt(text.IndexOf(',')), comma.Message + numberAdvice);
            }
            else
            {
                log.Error(joined.Place, $"inside {{...}} or [...] a comma ends the value; put the expression in quotes: \"{text}\"");
            }
        }

        return mended;
    }
}
