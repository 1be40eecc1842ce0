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

    private static readonly string[] Light =
        [Blue, Orange, "#13866b", "#a4469b", "#8c7400", "#3d9bc7", Paper, Ink, Muted, Grid, Panel, OrangePanel, Faint];

    private static readonly string[] Dark =
        ["#6cb0f5", "#ff9d57", "#4fd0ad", "#e08fd8", "#d9c04a", "#9be0ff", "#11161d", "#e4eaf1", "#9daab8", "#2c3642", "#1a222c", "#33200f", "#566473"];

    public const int SeriesCount = 6;

    public static string DarkStyle { get; } =
        "@media screen and (prefers-color-scheme: dark) {\n" +
        string.Concat(Light.Select((light, i) => $"  [fill=\"{light}\"] {{ fill: {Dark[i]}; }} [stroke=\"{light}\"] {{ stroke: {Dark[i]}; }}\n")) +
        "}\n";

    public static string Series(int index) => Light[index % SeriesCount];
}
