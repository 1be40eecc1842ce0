namespace Simulazione.Reports.Templates;

/// <summary>Text that is already in the output's language, and is written as it stands.</summary>
internal sealed class Markup(string text)
{
    public override string ToString() => text;
}
