namespace Simulazione;

/// <summary>A scenario has mistakes. The message lists them all, each as <c>file:line:column: what and how to mend it</c>.</summary>
public sealed class ScenarioException : Exception
{
    internal ScenarioException(string message)
        : base(message)
    {
    }
}
