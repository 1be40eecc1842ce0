namespace Simulazione.Runner.Terminals;

/// <summary>How text looks on a screen. Each value is the style's ANSI code.</summary>
internal enum Style
{
    Plain = 0,
    Strong = 1,
    Faint = 2,
    Bad = 31,
    Good = 32,
    Warning = 33,
}
