namespace Simulazione.Models.EventGraphs.Description;

/// <summary>The names of an event graph's states, lists and inputs, which all its events share.</summary>
internal sealed class GraphNames(IReadOnlyList<StateVariable> states, IReadOnlyList<string> lists, IReadOnlyList<string> inputs)
{
    public IReadOnlyList<StateVariable> States { get; } = states;

    public Dictionary<string, int> StateNumbers { get; } = Numbered(states.Select(state => state.Name));

    public Dictionary<string, int> Lists { get; } = Numbered(lists);

    public Dictionary<string, int> Inputs { get; } = Numbered(inputs);

    public static Dictionary<string, int> Numbered(IEnumerable<string> names)
    {
        var numbers = new Dictionary<string, int>();
        foreach (var (number, name) in names.Index())
        {
            numbers.TryAdd(name, number);
        }

        return numbers;
    }
}
