using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Structure;

/// <summary>Explains those signs of Kendall's notation that appear in a diagram.</summary>
internal static class KendallKey
{
    private static readonly string[][] Signs =
    [
        ["M", "M is exponential"], ["D", "D is constant"], ["E", "E is Erlang"], ["H", "H is hyperexponential"], ["G", "G is general"],
        ["(t)", "(t) varies with time"], ["[X]", "[X] is in batches"], ["[Y]", "[Y] is service in batches"],
        ["·", "a dot is arrivals from other stations"], ["+", "what follows + is patience"],
    ];

    public static string For(ModelDiagram diagram)
    {
        var stations = diagram.Nodes.Where(node => node.Shape == NodeShape.Station);
        var labels = string.Join(' ', stations.Select(node => node.Caption?.Split(' ')[0]));
        var used = Words.List([.. Signs.Where(sign => labels.Contains(sign[0])).Select(sign => sign[1])], Signs.Length);
        return $"Labels are Kendall's: arrivals / service / servers, then any capacity. {Words.Capitalised(used)}.";
    }
}
