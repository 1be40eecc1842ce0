namespace Simulazione.Reports.Charts;

/// <summary>
/// The colours of all drawings. They are written as plain attributes, which every SVG reader knows, and a style sheet swaps each for
/// its partner on a dark screen.
/// </summary>
internal static class Palette
{
    public const string Paper = "#ffffff";
    public const string Ink = "#1c2733";
    public const string Muted = "#5a6775";
    public const string Faint = "#a9b6c4";
    public const string Grid = "#e3e8ee";
    public const string Panel = "#f4f7fa";
    public const string Blue = "#1f66b3";
    public const string Orange = "#c85200";
    public const string OrangePanel = "#fff1e5";

    public const int SeriesCount = 6;

    /// <summary>Each colour and its dark partner. The series' colours come first.</summary>
    private static readonly string[][] Pairs =
    [
        [Blue, "#6cb0f5"], [Orange, "#ff9d57"], ["#13866b", "#4fd0ad"], ["#a4469b", "#e08fd8"], ["#8c7400", "#d9c04a"],
        ["#3d9bc7", "#9be0ff"], [Paper, "#11161d"], [Ink, "#e4eaf1"], [Muted, "#9daab8"], [Faint, "#566473"], [Grid, "#2c3642"],
        [Panel, "#1a222c"], [OrangePanel, "#33200f"],
    ];

    public static string DarkStyle { get; } =
        $"@media screen and (prefers-color-scheme: dark) {{\n{string.Concat(Pairs.Select(pair => Swap(pair[0], pair[1])))}}}\n";

    public static string Series(int index) => Pairs[index % SeriesCount][0];

    private static string Swap(string light, string dark) =>
        $"  [fill=\"{light}\"] {{ fill: {dark}; }} [stroke=\"{light}\"] {{ stroke: {dark}; }}\n";
}
