using Simulazione.Reports.Data;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Commands;

/// <summary>What <c>fit</c> prints.</summary>
internal static class FitView
{
    private const int MostSteps = 48;

    public static void Print(Terminal output, FitFindings findings, string? report)
    {
        output.Line(findings.Subject, Style.Strong);
        if (findings.HasChangingRate)
        {
            PrintRates(output, findings.Arrivals!);
        }
        else if (!findings.IsConstant)
        {
            output.Paragraph(string.Join("; ", findings.Statistics.Select(row => $"{row.Label} {row.Value}")));
            output.Paragraph(
                findings.IndependenceRemark,
                findings.Study.Independence is { IsDependent: true } ? Style.Warning : Style.Plain);
            PrintFits(output, findings);
        }

        output.Line();
        Conclusion.Print(output, findings.Verdict, findings.Remarks, report, findings.Paste);
    }

    private static void PrintRates(Terminal output, ArrivalFindings arrivals)
    {
        var rates = FitPage.RateTable(arrivals);
        if (rates.Rows.Count <= MostSteps)
        {
            var table = new TextTable([.. rates.Columns]);
            rates.Rows.ToList().ForEach(row => table.Add([.. row.Select(cell => cell.Text)]));
            output.Line();
            output.Table(table);
        }
    }

    private static void PrintFits(Terminal output, FitFindings findings)
    {
        var table = new TextTable("family", ">AIC", ">KS", ">p(KS)", ">AD", ">p(AD)", ">p(chi²)", "verdict");
        foreach (var fit in findings.Study.Fits)
        {
            table.Add(
                fit.Name,
                $"{fit.Aic:0.0}",
                $"{fit.Distance.Ks:0.0000}",
                FitFindings.PValue(fit.KsPValue),
                fit.Distance.Ad < 1e4 ? $"{fit.Distance.Ad:0.00}" : Figures.Number(fit.Distance.Ad, 3),
                FitFindings.PValue(fit.AdPValue),
                FitFindings.PValue(fit.ChiSquare?.PValue ?? double.NaN),
                fit.IsRejected ? "rejected" : "fits");
        }

        if (table.RowCount > 0)
        {
            output.Line();
            output.Table(table);
            output.Paragraph(FitPage.TableKey(findings.Study), Style.Faint);
        }
    }
}
