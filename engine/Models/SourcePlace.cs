namespace Simulazione.Models;

/// <summary>Where something was written. Lines and columns count from 1.</summary>
internal readonly record struct SourcePlace(string File, int Line, int Column);
