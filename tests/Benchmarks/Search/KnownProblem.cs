using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulazione.Benchmarks.Search;

/// <summary>A scenario with a search, and the truth about its designs, worked out without any of the product's code.</summary>
/// <param name="Objective">The true objective of a design, from its values in the order of <c>over</c>; NaN if it is unstable.</param>
/// <param name="Optimum">The best true objective among the designs that meet the constraints.</param>
internal sealed partial record KnownProblem(
    string Name, string Choices, string Scenario, Func<double[], double> Objective, Func<double> Optimum)
{
    public Func<double[], bool> IsFeasible { get; init; } = _ => true;

    /// <summary>The numbers in settings such as <c>staff=[3, 4]</c>.</summary>
    public static double[] ValuesOf(IEnumerable<string> settings) =>
    [
        .. settings.SelectMany(setting => Number().Matches(setting[setting.IndexOf('=', StringComparison.Ordinal)..]))
            .Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture)),
    ];

    [GeneratedRegex(@"-?[\d.]+(e[-+]?\d+)?")]
    private static partial Regex Number();
}
