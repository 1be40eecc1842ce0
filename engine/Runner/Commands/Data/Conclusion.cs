using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Commands;

/// <summary>How <c>fit</c> and <c>hurst</c> end: the verdict, and last of all the line to paste, never wrapped.</summary>
internal static class Conclusion
{
    public static void Print(
        Terminal output,
        string verdict,
        IEnumerable<string> remarks,
        string? report,
        (string Lead, string Line)? paste)
    {
        output.Paragraph(verdict, Style.Strong);
        foreach (var remark in remarks)
        {
            output.Labelled("- ", Style.Faint, remark);
        }

        if (report is not null)
        {
            output.Line();
            output.Line($"Report: {report}", Style.Faint);
        }

        if (paste is var (lead, line))
        {
            output.Line();
            output.Paragraph(lead);
            Array.ForEach(line.Split('\n'), part => output.Line(part, Style.Strong));
        }
    }
}
