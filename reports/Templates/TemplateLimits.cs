namespace Simulazione.Reports.Templates;

/// <summary>What a user's template may use up.</summary>
internal sealed record TemplateLimits
{
    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Steps of one loop and all the loops inside it; also the most items in an array.</summary>
    public int LoopSteps { get; init; } = 1_000_000;

    /// <summary>Of functions and includes.</summary>
    public int Depth { get; init; } = 50;

    /// <summary>Of the output, and of any one string.</summary>
    public int Characters { get; init; } = 16_000_000;

    /// <summary>All that may be allocated, including garbage. It stops a template that builds very many strings.</summary>
    public long Bytes { get; init; } = 2_000_000_000;
}
