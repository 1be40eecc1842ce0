using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Simulazione.Experiments.Findings;

/// <summary>
/// One period's estimates, packed as plain numbers. A week of quarter hours at 50 stations has 600,000 of them, which as records would
/// take three times the memory. Theory gives no values for a period, so there is no room for them.
/// </summary>
internal sealed class PeriodEstimates : IReadOnlyDictionary<string, Estimate>
{
    private const int Width = 7;

    private readonly OrderedDictionary<string, int> places;
    private readonly double[] numbers;

    /// <param name="places">Each name's place, from 0. All periods share it.</param>
    public PeriodEstimates(OrderedDictionary<string, int> places, Func<string, Estimate> estimateOf)
    {
        (this.places, numbers) = (places, new double[Width * places.Count]);
        foreach (var (name, place) in places)
        {
            var found = estimateOf(name);
            ReadOnlySpan<double?> fields =
                [found.Mean, found.Low, found.High, found.StandardError, found.DegreesOfFreedom, found.VarianceRatio, found.LeftOut];
            for (var field = 0; field < Width; field++)
            {
                numbers[(Width * place) + field] = fields[field] ?? double.NaN;
            }
        }
    }

    public int Count => places.Count;

    public IEnumerable<string> Keys => places.Keys;

    public IEnumerable<Estimate> Values => places.Values.Select(At);

    public Estimate this[string key] => At(places[key]);

    public bool ContainsKey(string key) => places.ContainsKey(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out Estimate value) =>
        (value = places.TryGetValue(key, out var place) ? At(place) : null) is not null;

    public IEnumerator<KeyValuePair<string, Estimate>> GetEnumerator() =>
        places.Select(entry => KeyValuePair.Create(entry.Key, At(entry.Value))).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Estimate At(int place)
    {
        double? Field(int field) => numbers[(Width * place) + field] is not double.NaN and var number ? number : null;
        return new()
        {
            Mean = Field(0),
            Low = Field(1),
            High = Field(2),
            StandardError = Field(3),
            DegreesOfFreedom = Field(4),
            VarianceRatio = Field(5),
            LeftOut = (long)Field(6)!,
        };
    }
}
