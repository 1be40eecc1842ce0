using Simulazione.Models.Expressions;

namespace Simulazione.Experiments.Wording;

/// <summary>Writes a span of simulated time with its unit.</summary>
/// <param name="timeNoun">What to call one step of a time that has no unit.</param>
internal sealed class TimeWords(string? timeUnit, string timeNoun)
{
    /// <summary>To six significant digits.</summary>
    public string Time(double value)
    {
        var text = value is >= 1e-3 and < 1e12 ? Figures.Number(Figures.Rounded(value, 6), 6) : Figures.Brief(value);
        return $"{text} {(value == 1 ? timeUnit ?? timeNoun : TimeUnits.Plural(timeUnit ?? $"{timeNoun}s"))}";
    }

    public string RoughTime(double value) => Time(Figures.Rounded(value, 2));
}
