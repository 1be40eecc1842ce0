namespace Simulazione.Models;

/// <summary>A mistake in a scenario that shows only when it runs. The message says what happened, when, and how to mend it.</summary>
internal sealed class ModelFaultException(SourcePlace place, string message) : Exception(message)
{
    public SourcePlace Place { get; } = place;
}
