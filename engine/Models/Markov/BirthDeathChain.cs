using System.Globalization;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Markov.Numerics;

namespace Simulazione.Models.Markov;

/// <summary>A count that goes up or down by one.</summary>
/// <param name="Max">Null for no limit.</param>
internal sealed record BirthDeathChain(bool IsDiscrete, IReadOnlyList<Arc> Start, Formula Birth, Formula Death, int? Max)
    : MarkovChain(IsDiscrete, Start)
{
    /// <summary>The highest count that is solved or simulated.</summary>
    public const int Highest = 1_000_000;

    public override string NameOf(int state) => state.ToString(CultureInfo.InvariantCulture);

    /// <exception cref="ModelFaultException">A rate or a probability is out of its range in this state.</exception>
    public override Arc[] MovesFrom(int state)
    {
        var (up, down) = (BirthIn(state), DeathIn(state));
        if (IsDiscrete && up + down > 1 + 1e-9)
        {
            throw new ModelFaultException(
                Birth.Place,
                $"at n = {state} 'birth' and 'death' add up to {up + down:G6}; " +
                "in discrete time they are probabilities, so lower them, or write 'time: continuous'");
        }

        Arc[] moves = [new(state + 1, up), new(state - 1, down)];
        return IsDiscrete ? StayingPut(state, moves) : Array.FindAll(moves, move => move.Weight > 0);
    }

    public double BirthIn(int state) => state == Max ? 0 : Checked(Birth, "birth", state);

    public double DeathIn(int state) => state == 0 ? 0 : Checked(Death, "death", state);

    private static double Checked(Formula formula, string key, int state) => formula.Evaluate(state) switch
    {
        >= 0 and < double.PositiveInfinity and var value => value,
        var value => throw new ModelFaultException(
            formula.Place,
            $"at n = {state} '{key}' is {value:G6}, but must be a finite number from 0; use max(0, …), or set 'max' below that n"),
    };
}
