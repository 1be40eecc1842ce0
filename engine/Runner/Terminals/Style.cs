namespace Simulazione.Runner.Terminals;

/// <summary>The values are ANSI's codes for them.</summary>
internal enum Style
{
    Plain = 0,
    Strong = 1,
    Faint = 2,
    Bad = 31,
    Good = 32,
    Warning = 33,
}
