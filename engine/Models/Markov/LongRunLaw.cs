using Simulazione.Models.Markov.Numerics;

namespace Simulazione.Models.Markov;

/// <summary>Where a chain spends its time in the long run, from its start.</summary>
/// <param name="Shares">Over all the closed classes, each weighted by the chance of ending up in it.</param>
/// <param name="ReturnTimes">Within a state's own class; NaN for a state that is absorbing, transient or never reached.</param>
/// <param name="AbsorptionTime">The mean time before a closed class is entered.</param>
internal sealed record LongRunLaw(double[] Shares, double[] ReturnTimes, double AbsorptionTime)
{
    /// <summary>Null when the equations are too large to solve.</summary>
    public static LongRunLaw? Of(ChainStructure structure)
    {
        var rows = structure.Rows;
        var entering = StartOf(structure.Chain, rows.Length);
        if (BalanceEquations.Occupancy(rows, new double[rows.Length], entering) is not { } occupancy)
        {
            return null;
        }

        // On rates the equations give time; on probabilities they give visits, each of which lasts the mean stay.
        double TimePer(int state) => structure.Chain.HasRates ? 1 : structure.MeanStay(state);
        var passed = Enumerable.Range(0, rows.Length).Where(state => structure.IsReached(state) && !structure.IsRecurrent(state)).ToList();
        foreach (var state in passed)
        {
            foreach (var move in rows[state])
            {
                entering[move.To] += occupancy[state] * move.Weight;
            }
        }

        var law = new LongRunLaw(
            new double[rows.Length], Array.ConvertAll(rows, _ => double.NaN), passed.Sum(state => occupancy[state] * TimePer(state)));
        foreach (var members in structure.Ends)
        {
            var chance = structure.Ends.Count == 1 ? 1 : members.Sum(state => entering[state]);
            if (members is [var absorbing])
            {
                law.Shares[absorbing] = chance;
                continue;
            }

            if (BalanceEquations.Stationary(members, state => rows[state]) is not { } stationary)
            {
                return null;
            }

            var total = members.Zip(stationary, (state, share) => share * TimePer(state)).Sum();
            foreach (var (state, share) in members.Zip(stationary))
            {
                law.Shares[state] = chance * share * TimePer(state) / total;
                law.ReturnTimes[state] = total / share * (structure.Chain.HasRates ? structure.MeanStay(state) : 1);
            }
        }

        return law;
    }

    public static double[] StartOf(MarkovChain chain, int count)
    {
        var law = new double[count];
        foreach (var (state, probability) in chain.Start)
        {
            law[state] += probability;
        }

        return law;
    }
}
