using System.Globalization;

namespace Simulazione.Models.Expressions;

internal enum TokenKind
{
    Number,
    ClockTime,
    Name,
    Symbol,
    End,
}

/// <param name="Text">The token as written. <c>and</c>, <c>or</c> and <c>not</c> are symbols.</param>
internal sealed record Token(TokenKind Kind, string Text, Excerpt Source)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    public bool Touches(Token next) => Source.End == next.Source.Start;
}

/// <summary>Cuts an expression into tokens.</summary>
internal static class Lexer
{
    private const int LongestText = 100_000;

    /// <summary>Whether the name can be written in any expression: letters, digits and underscores, not starting with a digit.</summary>
    public static bool IsPlainName(string name) =>
        name.Length > 0 && StartsName(name[0]) && WordEnd(name, 0) == name.Length && !IsKeyword(name);

    /// <summary>Whether a name would be cut into several tokens, unless it is among those given to <see cref="Read"/>.</summary>
    public static bool IsOddName(string name) => name.Length > 0 && !(StartsName(name[0]) && NameEnd(name, 0) == name.Length);

    /// <param name="oddNames">Names to be read whole although they hold spaces or signs, such as <c>front desk.wait</c>.</param>
    public static List<Token> Read(string text, IReadOnlyList<string> oddNames)
    {
        if (text.Length > LongestText)
        {
            throw new ExpressionException(0, $"this expression has over {LongestText} characters; split it into named parts");
        }

        var tokens = new List<Token>();
        for (var at = 0; at < text.Length;)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            var (kind, end) = Next(text, at, oddNames);
            var word = text[at..end];
            tokens.Add(new Token(IsKeyword(word) ? TokenKind.Symbol : kind, word, new Excerpt(text, at, end)));
            at = end;
        }

        tokens.Add(new Token(TokenKind.End, "", new Excerpt(text, text.Length, text.Length)));
        return tokens;
    }

    /// <summary>The error for the first comma between two digits, if there is one.</summary>
    public static ExpressionException? DecimalCommaIn(Excerpt source)
    {
        var text = source.Text;
        for (var comma = source.Start + 1; comma < source.End - 1; comma++)
        {
            if (text[comma] != ',' || !char.IsAsciiDigit(text[comma - 1]) || !char.IsAsciiDigit(text[comma + 1]))
            {
                continue;
            }

            var (start, end) = (comma, comma);
            while (start > 0 && (char.IsAsciiDigit(text[start - 1]) || text[start - 1] == '.'))
            {
                start--;
            }

            while (end + 1 < source.End && text[end] is ',' or '.' && char.IsAsciiDigit(text[end + 1]))
            {
                end = DigitsEnd(text, end + 1);
            }

            return new ExpressionException(start, DecimalCommaMessage(text[start..end]));
        }

        return null;
    }

    private static string DecimalCommaMessage(string number)
    {
        var comma = number.IndexOf(',');
        var asDecimal = number.Replace(".", "").Replace(',', '.');
        var asThousands = number.Replace(",", "");
        if (number.IndexOfAny([',', '.'], comma + 1) >= 0)
        {
            return $"numbers have no thousands separators: write {asThousands}, not {number}";
        }

        return number.Length - comma == 4 && number[0] != '0' && !number.Contains('.')
            ? $"a number has no commas: for {number} write {asThousands} or {asDecimal}, whichever you mean"
            : $"decimals take a point, not a comma: write {asDecimal}";
    }

    private static (TokenKind Kind, int End) Next(string text, int at, IReadOnlyList<string> oddNames)
    {
        if (OddNameEnd(text, at, oddNames) is var odd && odd > NameEnd(text, at))
        {
            return (TokenKind.Name, odd);
        }

        if (ClockReading.End(text, at) is var clock && clock > at)
        {
            return (TokenKind.ClockTime, clock);
        }

        // YAML spells infinity ".inf".
        if (StartsName(text[at]) || text.AsSpan(at).StartsWith(".inf", StringComparison.OrdinalIgnoreCase))
        {
            return (TokenKind.Name, NameEnd(text, at));
        }

        if (NumberEnd(text, at) is var number && number > at)
        {
            return IsNumberedName(text, at, number) ? (TokenKind.Name, NameEnd(text, at)) : (TokenKind.Number, number);
        }

        return (TokenKind.Symbol, SymbolEnd(text, at));
    }

    private static int OddNameEnd(string text, int at, IReadOnlyList<string> oddNames)
    {
        var longest = at;
        foreach (var name in oddNames)
        {
            var end = at + name.Length;
            if (end > longest && text.AsSpan(at).StartsWith(name) && NameEnd(text, end) == end)
            {
                longest = end;
            }
        }

        return longest;
    }

    // A station or a state may be called 1, and its metrics 1.wait or 1.probability.
    private static bool IsNumberedName(string text, int start, int numberEnd)
    {
        var end = NameEnd(text, start);
        var dot = text.AsSpan(start, end - start).LastIndexOf('.');
        return end > numberEnd && dot > 0 && StartsName(text[start + dot + 1]) && TimeUnits.Find(text[numberEnd..end]) is null;
    }

    private static int NumberEnd(string text, int start)
    {
        var end = DigitsEnd(text, start);
        if (end < text.Length && text[end] == '.' && (end > start || DigitsEnd(text, end + 1) > end + 1))
        {
            end = DigitsEnd(text, end + 1);
        }

        if (end > start && end + 1 < text.Length && text[end] is 'e' or 'E')
        {
            var digits = text[end + 1] is '+' or '-' ? end + 2 : end + 1;
            end = DigitsEnd(text, digits) > digits ? DigitsEnd(text, digits) : end;
        }

        return end;
    }

    private static int SymbolEnd(string text, int at)
    {
        var pair = text.Substring(at, Math.Min(2, text.Length - at));
        if (pair is "<=" or ">=" or "==" or "!=" or "+=" or "-=")
        {
            return at + 2;
        }

        if (Replacement(pair) is { } forPair)
        {
            throw new ExpressionException(at, $"write {forPair} instead of '{pair}'");
        }

        if ("+-*/%^<>=()[],".Contains(text[at]))
        {
            return at + 1;
        }

        var symbol = char.IsSurrogate(text[at]) || char.IsControl(text[at]) ? $"U+{(int)text[at]:X4}" : text[at].ToString();
        throw new ExpressionException(at, Replacement(symbol) is { } mend
            ? $"write {mend} instead of '{symbol}'"
            : $"'{symbol}' cannot stand in an expression; remove it");
    }

    private static string? Replacement(string symbol) => symbol switch
    {
        "&&" or "&" => "'and'",
        "||" or "|" => "'or'",
        "!" => "'not'",
        "**" => "'^'",
        "<>" or "≠" => "'!='",
        "=<" or "≤" => "'<='",
        "=>" or "≥" => "'>='",
        ":=" => "'='",
        "×" or "·" => "'*'",
        "÷" => "'/'",
        "−" or "–" or "—" => "a plain '-'",
        "²" => "'^2'",
        "∞" => "'inf'",
        "?" => "if(condition, a, b)",
        ":" => "a time such as 8 h + 30 min, or a division with '/',",
        ";" => "',' between arguments, and one list item for each action,",
        "“" or "”" or "‘" or "’" or "\"" or "'" => "the expression with no quotation marks inside it, and only straight ones around it,",
        _ => null,
    };

    private static bool IsKeyword(string word) => word is "and" or "or" or "not";

    private static bool StartsName(char letter) => char.IsLetter(letter) || letter == '_';

    private static bool ContinuesName(char letter) =>
        char.IsLetterOrDigit(letter) || letter == '_' ||
        char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static int DigitsEnd(string text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }

        return at;
    }

    private static int WordEnd(string text, int at)
    {
        while (at < text.Length && ContinuesName(text[at]))
        {
            at++;
        }

        return at;
    }

    private static int NameEnd(string text, int at)
    {
        var end = WordEnd(text, at);
        while (end + 1 < text.Length && text[end] == '.' && ContinuesName(text[end + 1]))
        {
            end = WordEnd(text, end + 1);
        }

        return end;
    }
}
