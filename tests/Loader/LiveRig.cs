using System.Linq.Expressions;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Loader.Tests;

/// <summary>The least model that can run a live term: the variables a and b, and one random stream.</summary>
internal sealed class LiveRig
{
    public LiveRig(string parameters = "{}") =>
        Binder = new Binder(new LoadContext(TimeUnit.Minute, null!), Log, Read(parameters));

    public DiagnosticLog Log { get; } = new();

    public Binder Binder { get; }

    public Vocabulary Vocabulary { get; } = new NamedValues(["a", "b"]);

    public List<Distribution> Drawn { get; } = [];

    public static VariateStream StreamOf(Distribution law)
    {
        var stream = new VariateStream(law.CreateSampler(Generator.Default.CreateUniforms()));
        stream.Restart(new StreamKey(1, 2, 0, 0));
        return stream;
    }

    public Loader.Yaml.Node Read(string text) => YamlReader.Read(text, new SourcePlace("test", 1, 1), Log)!;

    public Term Draw(Distribution law)
    {
        Drawn.Add(law);
        return new Drawing();
    }

    /// <summary>Gives the term's value for values of a and b.</summary>
    public Func<double, double, double> Compile(Term? term)
    {
        Assert.True(term is not null, string.Join('\n', Log.Messages));
        var plan = new CodePlan();
        plan.Add(new Formula(term, new SourcePlace("test", 1, 1)));
        var (code, machine) = (new Compiler(plan).Compile(term), new Runner(plan, [.. Drawn.Select(StreamOf)]));
        return (a, b) =>
        {
            (machine.Values[0], machine.Values[1]) = (a, b);
            return code(machine);
        };
    }

    private sealed class Drawing() : ModelTerm(new Excerpt("draw", 0, 4), 0);

    private sealed class Runner(CodePlan plan, VariateStream[] streams) : Machine(plan, streams)
    {
        public double[] Values { get; } = new double[2];

        protected override string InContext(string problem) => problem;
    }

    private sealed class Compiler(CodePlan plan) : TermCompiler<Runner>(plan)
    {
        public Func<Runner, double> Compile(Term term) => Compile<double>(Number(term));

        protected override Expression Read(Variable variable) =>
            Expression.ArrayIndex(Expression.Property(Self, nameof(Runner.Values)), Expression.Constant(variable.Slot));

        protected override Expression ReadElement(int array, Expression index) => throw new NotSupportedException();

        protected override Expression Length(int array) => throw new NotSupportedException();

        protected override Expression Special(ModelTerm term) =>
            Expression.Call(Stream(Expression.Constant(0)), nameof(VariateStream.Next), null);
    }
}
