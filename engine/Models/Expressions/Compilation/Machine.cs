using System.Runtime.CompilerServices;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Expressions.Compilation;

/// <summary>What compiled code runs on. Its methods name a term by its number in the plan, for the place of a fault.</summary>
internal abstract class Machine(CodePlan plan, IReadOnlyList<VariateStream> streams)
{
    private const int ParametersShown = 8;

    private LiveState?[]? liveStates;

    public double[] Constants { get; } = plan.Constants();

    public double[][] KnownArrays { get; } = plan.KnownArrays();

    public VariateStream[] Streams { get; } = [.. streams];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Defined(double value, int term) => double.IsNaN(value) ? throw NotFinite(term, value) : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Finite(double value, int term) => double.IsFinite(value) ? value : throw NotFinite(term, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Position(double index, int length, int term)
    {
        var position = double.ConvertToIntegerNative<int>(index);
        return (uint)position < (uint)length && position == index ? position : throw OutOfRange(term, index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WithinBounds(double value, double least, double most, int term) =>
        value >= least && value <= most ? value : Examined(value, term);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WholeWithinBounds(double value, double least, double most, int term) =>
        value >= least && value <= most && value == Math.Floor(value) ? value + 0.0 : Examined(value, term);

    /// <summary>Where the code puts the present parameters of a <see cref="LiveVariate"/>.</summary>
    public double[] LawParameters(int term) => ((liveStates ??= new LiveState?[plan.Count])[term] ??= StateOf(term)).Parameters;

    public double LawVariate(double draw, int term)
    {
        var (sampler, parameters) = liveStates![term]!;
        try
        {
            return sampler(parameters, draw);
        }
        catch (DistributionException flaw)
        {
            throw NoLaw(term, flaw.Message, parameters);
        }
    }

    /// <summary>Adds to a problem where the model was when it arose.</summary>
    protected abstract string InContext(string problem);

    protected ModelFaultException Fault(int term, Func<Term, string> problem) => new(plan[term].Place, InContext(problem(plan[term].Term)));

    private LiveState StateOf(int term)
    {
        var variate = (LiveVariate)plan[term].Term;
        return new LiveState(variate.CreateSampler(), new double[variate.Parameters.Count]);
    }

    private double Examined(double value, int term)
    {
        var (tidy, objection) = ((Bounded)plan[term].Term).Bounds.Examine(value);
        return objection is null ? tidy : throw OutOfBounds(term, value, objection);
    }

    private ModelFaultException OutOfBounds(int term, double value, string objection) =>
        Fault(term, at => $"{((Bounded)at).What} is {Figures.Literal(value)}, from '{at.Source}', but must be {objection}");

    private ModelFaultException NoLaw(int term, string flaw, double[] values) => Fault(term, at => $"{flaw}. Here " + string.Join(
        ", ", ((LiveVariate)at).Parameters.Take(ParametersShown).Select((one, i) => $"{one.What} is {Figures.Literal(values[i])}")));

    private ModelFaultException NotFinite(int term, double value) => Fault(term, at => double.IsNaN(value)
        ? $"'{at.Source}' has no value (NaN); look for 0/0, inf - inf, or a root or logarithm of a negative number, and guard it with if()"
        : $"'{at.Source}' is infinite; look for a division by 0, log(0) or an overflow, and guard it with if()");

    private ModelFaultException OutOfRange(int term, double index) =>
        Fault(term, at => ArrayVocabulary.IndexMessage((ArrayTerm?)(at as KnownElement)?.Array ?? ((Element)at).Array, index));

    private sealed record LiveState(LiveSampler Sampler, double[] Parameters);
}
