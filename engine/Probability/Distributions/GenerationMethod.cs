namespace Simulazione.Probability.Distributions;

internal enum GenerationMethod
{
    Inversion,
    Rejection,
    Convolution,
    Composition,
    BoxMuller,
    SumOf12,
}

internal static class GenerationMethods
{
    /// <summary>As a scenario spells them, in the order of <see cref="GenerationMethod"/>.</summary>
    public static IReadOnlyList<string> Names { get; } =
        ["inversion", "rejection", "convolution", "composition", "box_muller", "sum_of_12"];

    public static string Name(this GenerationMethod method) => Names[(int)method];
}
