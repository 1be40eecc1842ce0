namespace Simulazione.Models.Networks.Exact.Formulas;

internal static class ErlangC
{
    /// <summary>Erlang's C formula: the probability of waiting in M/M/m. NaN when there are too many terms.</summary>
    /// <param name="load">The mean number of busy servers, below <paramref name="servers"/>.</param>
    public static double WaitProbability(double servers, double load)
    {
        // 1/B = Σ m!/((m − k)! a^k). Its terms die away a few times √a past k = m − a, or overflow when B is as good as 0.
        var (inverse, term) = (1.0, 1.0);
        for (var count = servers; count > 0 && term > 1e-18 * inverse; count--)
        {
            if (servers - count > BirthDeathQueue.MostStates)
            {
                return double.NaN;
            }

            inverse += term *= count / load;
        }

        return servers / (((servers - load) * inverse) + load);
    }
}
