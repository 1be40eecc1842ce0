namespace Simulazione.Probability.Distributions;

/// <summary>Parameters that are each in range but describe no distribution. The message says how to mend them.</summary>
internal sealed class DistributionException(string key, string message) : Exception(message)
{
    /// <summary>The scenario key at fault.</summary>
    public string Key { get; } = key;
}
