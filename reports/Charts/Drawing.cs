namespace Simulazione.Reports.Charts;

/// <summary>Anything that a figure can show.</summary>
internal abstract record Drawing
{
    /// <summary>Null when there is nothing to show.</summary>
    public abstract Picture? Draw();
}
