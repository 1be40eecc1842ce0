namespace Simulazione.Models;

/// <summary>Settings that cannot go together, with the mend.</summary>
internal sealed record Problem(SourcePlace Place, string Message);
