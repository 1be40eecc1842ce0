using System.Globalization;

namespace Simulazione.Models.Expressions;

/// <summary>
/// Reads an expression by precedence climbing. It needs the scope, since <c>6/h</c> is a rate with a time unit and a division without.
/// </summary>
internal sealed class Parser
{
    /// <summary>
    /// The most operators and brackets between a number and the top, which keeps every walk of the tree within the stack.
    /// </summary>
    public const int MaxDepth = 400;

    private readonly Scope scope;
    private readonly Vocabulary vocabulary;
    private readonly List<Token> tokens;
    private int position;
    private int nesting;

    private Parser(string text, Scope scope, Vocabulary vocabulary)
    {
        this.scope = scope;
        this.vocabulary = vocabulary;
        tokens = Lexer.Read(text, vocabulary.OddNames);
    }

    private enum Level
    {
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Sign,
        Power,
    }

    private Token Current => tokens[position];

    public static SyntaxNode ParseExpression(string text, Scope scope, Vocabulary vocabulary) =>
        new Parser(text, scope, vocabulary).ToTheEnd();

    public static StatementSyntax ParseStatement(string text, Scope scope, Vocabulary vocabulary)
    {
        var parser = new Parser(text, scope, vocabulary);
        var first = parser.Expression(Level.Or);
        var sign = parser.Current;
        if (!sign.Is("=") && !sign.Is("+=") && !sign.Is("-="))
        {
            return sign.Kind == TokenKind.End ? new StatementSyntax(null, null, first) : throw parser.Unexpected();
        }

        parser.position++;
        return new StatementSyntax(first, sign.Is("=") ? null : sign.Is("+=") ? Operator.Add : Operator.Subtract, parser.ToTheEnd());
    }

    private static (Operator Operator, Level Level)? Infix(Token token) => token.Kind != TokenKind.Symbol ? null : token.Text switch
    {
        "or" => (Operator.Or, Level.Or),
        "and" => (Operator.And, Level.And),
        "<" => (Operator.Less, Level.Comparison),
        "<=" => (Operator.LessOrEqual, Level.Comparison),
        ">" => (Operator.Greater, Level.Comparison),
        ">=" => (Operator.GreaterOrEqual, Level.Comparison),
        "==" => (Operator.Equal, Level.Comparison),
        "!=" => (Operator.NotEqual, Level.Comparison),
        "+" => (Operator.Add, Level.Sum),
        "-" => (Operator.Subtract, Level.Sum),
        "*" => (Operator.Multiply, Level.Product),
        "/" => (Operator.Divide, Level.Product),
        "%" => (Operator.Remainder, Level.Product),
        "^" => (Operator.Power, Level.Power),
        _ => null,
    };

    private Token Ahead(int count) => tokens[Math.Min(position + count, tokens.Count - 1)];

    private Excerpt Since(Token first) => first.Source.Through(tokens[position - 1].Source);

    private SyntaxNode ToTheEnd()
    {
        var node = Expression(Level.Or);
        return Current.Kind == TokenKind.End ? node : throw Unexpected();
    }

    private SyntaxNode Expression(Level lowest)
    {
        var first = Current;
        RequireShallow(++nesting);
        var left = Operand();
        var compared = false;
        while (Infix(Current) is var (op, level) && level >= lowest)
        {
            if (compared && level == Level.Comparison)
            {
                throw Current.Source.Error("comparisons cannot be chained; join them with 'and', as in 0 < x and x < 1");
            }

            compared = level == Level.Comparison;
            position++;
            var right = Expression(level == Level.Power ? Level.Sign : level + 1);
            left = new OperatorNode(Since(first), op, left, right);
            RequireShallow(left.Depth);
        }

        nesting--;
        return left;
    }

    private void RequireShallow(int depth)
    {
        if (depth > MaxDepth)
        {
            throw Current.Source.Error($"this expression is more than {MaxDepth} levels deep; split it into named parts");
        }
    }

    private SyntaxNode Operand()
    {
        var token = Current;
        if (token.Kind == TokenKind.End || (token.Kind == TokenKind.Symbol && token.Text is not ("(" or "-" or "+" or "not")))
        {
            throw MissingOperand();
        }

        position++;
        return token switch
        {
            { Kind: TokenKind.Number } => Number(token),
            { Kind: TokenKind.ClockTime } => ByClock(token),
            { Kind: TokenKind.Name } => Named(token),
            { Text: "(" } => Enclosed(token, ")"),
            { Text: "+" } => Expression(Level.Sign),
            { Text: "-" } => Prefixed(token, Operator.Negate, Level.Sign),
            _ => Prefixed(token, Operator.Not, Level.Not),
        };
    }

    private OperatorNode Prefixed(Token sign, Operator op, Level level)
    {
        var operand = Expression(level);
        return new OperatorNode(Since(sign), op, operand);
    }

    private SyntaxNode Enclosed(Token opening, string closing)
    {
        var inner = Expression(Level.Or);
        Close(opening, closing);
        return inner;
    }

    private void Close(Token opening, string closing)
    {
        if (!Current.Is(closing))
        {
            throw Current.Kind == TokenKind.End
                ? opening.Source.Error(
                    $"this '{opening.Text}' is never closed; add '{closing}'. Inside {{ }} or [ ], an expression with a comma needs quotes")
                : Unexpected();
        }

        position++;
    }

    private SyntaxNode Named(Token name)
    {
        var opening = Current;
        if (opening.Is("["))
        {
            position++;
            var index = Enclosed(opening, "]");
            return new IndexNode(Since(name), new NameNode(name.Source), index);
        }

        if (!opening.Is("("))
        {
            return new NameNode(name.Source);
        }

        var arguments = new List<SyntaxNode>();
        position++;
        while (arguments.Count == 0 ? !Current.Is(")") : Current.Is(","))
        {
            position += Math.Min(arguments.Count, 1);
            arguments.Add(Expression(Level.Or));
        }

        Close(opening, ")");
        return new CallNode(Since(name), name.Text, [.. arguments]);
    }

    private NumberNode Number(Token number)
    {
        var quantity = new Quantity(double.Parse(number.Text, CultureInfo.InvariantCulture));
        if (double.IsInfinity(quantity.Value))
        {
            throw number.Source.Error($"{number.Source} is too large for a number; write inf for no limit");
        }

        if (IsPercentSign(number))
        {
            // Shifting the written digits makes 99.9% the very number 0.999, which dividing by 100 does not.
            var exact = !number.Text.AsSpan().ContainsAny('e', 'E');
            quantity = new Quantity(exact ? double.Parse(number.Text + "e-2", CultureInfo.InvariantCulture) : quantity.Value / 100);
            position++;
        }
        else if (UnitAt(0) is { } unit)
        {
            var wanted = scope.Unit ?? throw Scope.NoUnit(number.Source.Through(Current.Source));
            quantity = new Quantity(TimeUnits.Convert(quantity.Value, unit, wanted), 1);
            position++;
        }
        else if (Current.Is("/") && UnitAt(1) is { } per && scope.Unit is { } scenarioUnit)
        {
            RequireUnambiguous(number, Ahead(1));
            quantity = new Quantity(TimeUnits.Convert(quantity.Value, scenarioUnit, per), -1);
            position += 2;
        }

        return new NumberNode(Since(number), quantity);
    }

    private NumberNode ByClock(Token time)
    {
        if (Current.Kind == TokenKind.Name && Current.Text.ToLowerInvariant() is "am" or "pm")
        {
            throw Current.Source.Error($"the clock has 24 hours; leave out '{Current.Text}', and write 17:30 for half past five");
        }

        return UnitAt(0) is null
            ? new NumberNode(time.Source, scope.TimeOf(time.Source))
            : throw Current.Source.Error(
                $"a time on the clock takes no unit; remove '{Current.Text}', or write a duration as 1 h + 30 min");
    }

    private TimeUnit? UnitAt(int ahead) =>
        Ahead(ahead).Kind == TokenKind.Name && !Ahead(ahead + 1).Is("(") && !Ahead(ahead + 1).Is("[")
            ? TimeUnits.Find(Ahead(ahead).Text, IsOwnName)
            : null;

    private bool IsOwnName(string word) => scope.ParameterNames.Contains(word) || vocabulary.Names.Contains(word);

    private void RequireUnambiguous(Token number, Token unit)
    {
        if (IsOwnName(unit.Text))
        {
            throw number.Source.Error(
                $"'{number.Source.Through(unit.Source)}' could be a rate or a division by your '{unit.Text}'; " +
                $"write {number.Text}/({unit.Text}) to divide, or rename '{unit.Text}'");
        }
    }

    // The sign is a remainder when an operand follows: 7 % 3, 7%3 and 7 % -3, but 95% - x and 95 % - x.
    private bool IsPercentSign(Token number)
    {
        var next = Ahead(1);
        var signedOperand = (next.Is("-") || next.Is("+")) && !number.Touches(Current) && next.Touches(Ahead(2));
        return Current.Is("%") && next.Kind is TokenKind.Symbol or TokenKind.End && !next.Is("(") && !signedOperand;
    }

    private ExpressionException MissingOperand() => Current.Source.Error((position, Current.Kind) switch
    {
        (0, TokenKind.End) => "this is empty; write a number or an expression",
        (0, _) => $"an expression cannot start with '{Current.Text}'; put a number or a name before it",
        _ when tokens[position - 1].Is("%") => "'%' makes a percentage only straight after a number; for anything else write / 100",
        _ => $"a number or a name is missing after '{tokens[position - 1].Text}'",
    });

    private ExpressionException Unexpected()
    {
        var (last, token) = (tokens[position - 1], Current);
        if (token.Is(",") && Lexer.DecimalCommaIn(last.Source with { End = last.Source.Text.Length }) is { } comma)
        {
            return comma;
        }

        return token.Source.Error(token switch
        {
            { Text: "=" } => "write '==' to compare",
            { Text: ")" or "]" } => $"this '{token.Text}' closes nothing; remove it, or add its partner",
            { Text: "," } => "only one value belongs here; remove the ',' and what follows",
            { Kind: TokenKind.ClockTime } when last.Kind == TokenKind.Name =>
                $"'{last.Text}' is no weekday; write Mon, Tue, Wed, Thu, Fri, Sat or Sun, or a later day as {token.Text} + 1 d",
            { Kind: TokenKind.Name } when TimeUnits.Guess(token.Text) is { } unit && last.Kind == TokenKind.Number &&
                !scope.ParameterNames.Contains(token.Text) && unit.Symbol() != token.Text =>
                $"unknown unit '{token.Text}'; write {last.Text} {unit.Symbol()}",
            { Kind: TokenKind.Name } when UnitAt(0) is not null =>
                $"a unit goes only straight after a number; write '* 1 {token.Text}' to give one to anything else",
            { Kind: TokenKind.Number } when TimeUnits.Find(last.Text) is not null => "write '+' between two times, as in 1 h + 30 min",
            { Kind: TokenKind.Number } when last.Kind == TokenKind.Number =>
                "two numbers stand side by side; write a number with no separators but one decimal point",
            { Kind: TokenKind.Name } when last.Kind == TokenKind.Number =>
                $"an operator is missing before '{token.Source}', as in {last.Text} * {token.Source}; " +
                $"the units are {string.Join(", ", TimeUnits.Symbols)}",
            _ => $"an operator such as '*' is missing before '{token.Source}'",
        });
    }
}
