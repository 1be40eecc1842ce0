using System.Numerics;

namespace Simulazione.Probability.RandomnessTests;

/// <summary>Factors numbers up to 2^64.</summary>
internal static class Primes
{
    // As Miller–Rabin bases these leave no composite below 2^64 undetected.
    private static readonly int[] Small = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    /// <summary>The distinct prime factors, in increasing order.</summary>
    public static List<BigInteger> Of(BigInteger n)
    {
        if (n == 1)
        {
            return [];
        }

        var divisor = Small.FirstOrDefault(prime => n % prime == 0) is > 0 and var small ? small : IsPrime(n) ? n : Divisor(n);
        return divisor == n ? [n] : [.. Of(divisor).Union(Of(n / divisor)).Order()];
    }

    /// <summary>Carmichael's λ: the longest cycle that multiplication modulo m can have.</summary>
    public static BigInteger LargestOrder(BigInteger m) => Of(m).Aggregate(BigInteger.One, (multiple, prime) =>
    {
        var power = BigInteger.GreatestCommonDivisor(m, BigInteger.Pow(prime, 64));
        var order = power / prime * (prime - 1) / (power % 8 == 0 ? 2 : 1);
        return multiple * order / BigInteger.GreatestCommonDivisor(multiple, order);
    });

    private static bool IsPrime(BigInteger n)
    {
        var twos = (int)BigInteger.TrailingZeroCount(n - 1);
        return Small.All(witness => BigInteger.ModPow(witness, (n - 1) >> twos, n) == 1
            || Enumerable.Range(1, twos).Any(i => BigInteger.ModPow(witness, (n - 1) >> i, n) == n - 1));
    }

    // Pollard's rho method.
    private static BigInteger Divisor(BigInteger n)
    {
        for (var c = 1; ; c++)
        {
            BigInteger slow = 2, fast = 2, divisor = 1;
            while (divisor == 1)
            {
                (slow, fast) = (Step(slow), Step(Step(fast)));
                divisor = BigInteger.GreatestCommonDivisor(slow - fast, n);
            }

            if (divisor != n)
            {
                return divisor;
            }

            BigInteger Step(BigInteger x) => ((x * x) + c) % n;
        }
    }
}
