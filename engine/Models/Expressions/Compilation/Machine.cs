using System.Runtime.CompilerServices;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Expressions.Compilation;

/// <summary>What compiled code runs on. Its methods name a term by its number in the plan, for the place of a fault.</summary>
internal abstract class Machine(CodePlan plan, IReadOnlyList<VariateStream> streams)
{
    public double[] Constants { get; } = plan.Constants();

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

    /// <summary>Adds to a problem where the model was when it arose.</summary>
    protected abstract string InContext(string problem);

    protected ModelFaultException Fault(int term, Func<Term, string> problem) => new(plan[term].Place, InContext(problem(plan[term].Term)));

    private ModelFaultException NotFinite(int term, double value) => Fault(term, at => double.IsNaN(value)
        ? $"'{at.Source}' has no value (NaN); look for 0/0, inf - inf, or a root or logarithm of a negative number, and guard it with if()"
        : $"'{at.Source}' is infinite; look for a division by 0, log(0) or an overflow, and guard it with if()");

    private ModelFaultException OutOfRange(int term, double index) =>
        Fault(term, at => ArrayVocabulary.IndexMessage(((Element)at).Array, index));
}
