using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.Expressions;

public class ScopeTests
{
    private static readonly Scope Bare = new(
        null, new Dictionary<string, Quantity> { ["h"] = new(3), ["velocità"] = new(4), ["no"] = new(5) });

    private static readonly Scope Minutes = new(
        TimeUnit.Minute,
        new Dictionary<string, Quantity> { ["visit"] = new(20, 1), ["demand"] = new(0.1, -1), ["d"] = new(2), ["doctors"] = new(3) });

    [Theory]
    [InlineData("1 + 2 * 3", 7)]
    [InlineData("10 - 4 - 3", 3)]
    [InlineData("24 / 4 / 2", 3)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-1 * 4", 2)]
    [InlineData("1e-3", 0.001)]
    [InlineData("1.E3 + .5", 1000.5)]
    [InlineData("99.9%", 0.999)]
    [InlineData("50% - 1", -0.5)]
    [InlineData("50%-1", -0.5)]
    [InlineData("50 % - 1", -0.5)]
    [InlineData("50% and 1", 1)]
    [InlineData("7 % 4", 3)]
    [InlineData("7%4", 3)]
    [InlineData("7 % h", 1)]
    [InlineData("7 % -4", -1)]
    [InlineData("-1 % 3", 2)]
    [InlineData("6/h", 2)]
    [InlineData("18/h^2", 2)]
    [InlineData("velocità * no", 20)]
    [InlineData("not 1 == 2", 1)]
    [InlineData("1 or 0 and 0", 1)]
    [InlineData("(1 < 2) + (2 <= 2) + (3 != 3)", 2)]
    [InlineData("if(h > 5, sqrt(-1), 8)", 8)]
    [InlineData("0 and 0/0", 0)]
    [InlineData("min(4, 2, 3) + max(1, 9, 5, 7)", 11)]
    [InlineData("round(2.5) + floor(-0.5) + ceil(0.1) + abs(-1)", 4)]
    [InlineData("log(exp(2)) + log10(1000) + cos(pi) + sin(0)", 4)]
    [InlineData(".inf", double.PositiveInfinity)]
    public void Arithmetic_is_as_at_school(string text, double value) => Assert.Equal(value, Bare.Evaluate(text).Value);

    [Theory]
    [InlineData("1.5h", 90, 1)]
    [InlineData("1.5min", 1.5, 1)]
    [InlineData("30 s + 1", 1.5, 1)]
    [InlineData("6/h", 0.1, -1)]
    [InlineData("6 / s", 360, -1)]
    [InlineData("1 / 20 min", 0.05, -1)]
    [InlineData("2 d", 2880, 1)]
    [InlineData("6/(d)", 3, 0)]
    [InlineData("6/min(2, 3)", 3, 0)]
    [InlineData("demand * visit", 2, 0)]
    [InlineData("sqrt(visit ^ 2)", 20, 1)]
    [InlineData("doctors * 1/h", 0.05, -1)]
    public void Units_are_converted_and_followed(string text, double value, double timePower)
    {
        var quantity = Minutes.Evaluate(text);
        Assert.Equal(value, quantity.Value, 1e-12);
        Assert.Equal(timePower, quantity.TimePower);
    }

    [Theory]
    [InlineData("0,5", 0, "write 0.5")]
    [InlineData("2 * (1,25 + 1)", 5, "write 1.25")]
    [InlineData("sqrt(0,5)", 5, "write 0.5")]
    [InlineData("1,500", 0, "1500 or 1.500")]
    [InlineData("1,000,000", 0, "write 1000000")]
    [InlineData("1.234,5", 0, "write 1234.5")]
    [InlineData("2 * doctor", 4, "did you mean 'doctors'?")]
    [InlineData("sqr(4)", 0, "did you mean 'sqrt'?")]
    [InlineData("6/d", 0, "write 6/(d) to divide")]
    [InlineData("3/h", 0, "'3/h' is a rate, but a time belongs here")]
    [InlineData("visit + demand", 0, "same kind of unit")]
    [InlineData("20 minutes", 3, "write 20 min")]
    [InlineData("6/hour", 2, "write /h")]
    [InlineData("doctors h", 8, "* 1 h")]
    [InlineData("1 h 30 min", 4, "1 h + 30 min")]
    [InlineData("2 doctors", 2, "2 * doctors")]
    [InlineData("1 < 2 < 3", 6, "'and'")]
    [InlineData("1 = 1", 2, "'=='")]
    [InlineData("2 ** 3", 2, "'^'")]
    [InlineData("(1 + 2", 0, "never closed")]
    [InlineData("1 +", 3, "missing after '+'")]
    [InlineData("1 + (sqrt(-1) > 0)", 5, "'sqrt(-1)' has no value")]
    [InlineData("doctors[0]", 0, "not an array")]
    [InlineData("1e999", 0, "too large")]
    [InlineData(" ", 1, "empty")]
    public void A_mistake_has_its_place_and_its_mend(string text, int offset, string mend)
    {
        var mistake = Assert.Throws<ExpressionException>(() => Minutes.Resolve(text, expected: Dimension.Time));
        Assert.Contains(mend, mistake.Message);
        Assert.Equal(offset, mistake.Offset);
    }

    [Theory]
    [InlineData("20 min")]
    [InlineData("6/s")]
    public void A_unit_needs_a_time_unit(string text) =>
        Assert.Contains("time_unit", Assert.Throws<ExpressionException>(() => Bare.Evaluate(text)).Message);

    [Theory]
    [InlineData("desk.urgent.wait + 1", 2)]
    [InlineData("no.wait * 1.wait", 6)]
    [InlineData("check-in.wait-front desk.wait", -1)]
    [InlineData("6/s.wait", 1)]
    [InlineData("busy[0].mean", 7)]
    public void Metrics_are_written_as_the_results_show_them(string text, double value)
    {
        var metrics = new NamedValues(
            ["desk.urgent.wait", "no.wait", "1.wait", "check-in.wait", "front desk.wait", "s.wait", "busy[0].mean"]);
        Assert.Equal(value, Minutes.Resolve(text, metrics).Evaluate([1, 2, 3, 4, 5, 6, 7]));
    }

    [Fact]
    public void A_comparison_can_be_taken_apart_and_checks_its_units()
    {
        var metrics = new NamedValues(["desk.number", "desk.wait"], [Dimension.Number, Dimension.Time]);
        var comparison = Assert.IsType<Operation>(Minutes.Resolve("desk.wait < 1 h", metrics));
        Assert.Equal(Operator.Less, comparison.Operator);
        Assert.Equal([1], comparison.Slots());
        Assert.Equal(60, Assert.IsType<Constant>(comparison.Operands[1]).Value);
        Assert.Throws<ExpressionException>(() => Minutes.Resolve("desk.wait < 6/h", metrics));
        Assert.Equal(Dimension.Number, Minutes.Resolve("30 * doctors + 5 * desk.wait", metrics).Dimension);
    }

    [Fact]
    public void A_function_of_time_keeps_NaN_through_a_comparison()
    {
        var time = new NamedValues(["t"]);
        Assert.Equal(9.0 / 60, Minutes.Resolve("5/h + 4/h * sin(2 * pi * t / 24 h)", time, Dimension.Rate).Evaluate([360]), 1e-15);
        Assert.Equal(double.NaN, Bare.Resolve("if(sqrt(t) > 1, 1, 2)", time).Evaluate([-1]));
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("not ", "")]
    [InlineData("abs(", ")")]
    [InlineData("1^", "")]
    [InlineData("", "+1")]
    public void Depth_is_limited_within_a_small_stack(string before, string after)
    {
        string Nested(int depth) => string.Concat(Enumerable.Repeat(before, depth)) + "1" + string.Concat(Enumerable.Repeat(after, depth));
        Exception? Outcome(int depth) => Record.Exception(() => Bare.Evaluate(Nested(depth)));
        Exception? allowed = null, refused = null;
        var thread = new Thread(() => (allowed, refused) = (Outcome(Parser.MaxDepth - 1), Outcome(15_000)), maxStackSize: 1 << 20);
        thread.Start();
        thread.Join();
        Assert.Null(allowed);
        Assert.Contains("levels deep", refused?.Message);
    }

    [Fact]
    public void Any_text_gives_a_value_or_a_placed_mistake()
    {
        string[] pieces =
        [
            .. "1 0 2.5 1e e . , , ( ( ) ) [ ] + - * / % ^ < == = += !".Split(' '),
            .. "and not if min max sqrt h d s visit inf .inf 1.wait é \ud83d \0 ' :".Split(' '), " ", " ",
        ];
        var (random, values) = (new Random(1), 0);
        for (var i = 0; i < 20_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(8)));
            try
            {
                Assert.False(double.IsNaN((i % 2 == 0 ? Minutes : Bare).Evaluate(text).Value), text);
                values++;
            }
            catch (ExpressionException mistake)
            {
                Assert.InRange(mistake.Offset, 0, text.Length);
            }
        }

        Assert.InRange(values, 100, 10_000);
    }
}
