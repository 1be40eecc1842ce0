using Simulazione.Probability.Fitting;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;

namespace Simulazione.Reports.Data;

/// <summary>The report of <c>hurst</c>.</summary>
internal static class HurstPage
{
    private const int MostPoints = 1000;

    public static Page Of(HurstFindings findings, double[] series)
    {
        var study = findings.Study;
        PageBlock[] paste = findings.Paste is { } line ? [new Paragraph(HurstFindings.PasteLead), new Code(line)] : [];
        return new Page(
            findings.Subject,
            [
                new PageSection(
                    "Answer",
                    [new Lead(findings.Verdict), .. findings.Remarks.Concat(findings.Notices).Select(text => new Notice(text)), .. paste]),
                new PageSection("Estimates", [findings.Estimates]),
                new PageSection("Plots", [
                    Scaling("variance-time", "Variance-time plot", "variance of the block means", study.VarianceTime, -1),
                    Scaling("rescaled-range", "R/S plot", "mean rescaled range", study.RescaledRange, 0.5),
                    Spectrum(study),
                    Aggregated(study),
                ]),
                new PageSection(
                    "The data",
                    [
                        new Paragraph(
                            $"{Figures.Count(study.Count)} values, with mean {Figures.Number(study.Mean)} and standard deviation "
                                + $"{Figures.Number(Math.Sqrt(study.Variance))}."),
                        Series(series),
                    ]),
            ])
        {
            Kind = "Long-range dependence",
        };
    }

    private static FigureBlock Scaling(string name, string title, string quantity, ScalingPlot plot, double independentSlope)
    {
        double[] ends = [plot.FirstFitted, plot.Sizes.LastOrDefault(plot.FirstFitted)];
        Layer[] layers =
        [
            new Scatter(null, plot.Sizes, plot.Values) { Colour = Palette.Blue },
            new Line($"H = {HurstFindings.Value(plot.Hurst)}", ends, Array.ConvertAll(ends, plot.LineAt)) { Colour = Palette.Orange },
            new Line("H = 0.5", ends, Array.ConvertAll(ends, size => plot.LineAt(ends[0]) * Math.Pow(size / ends[0], independentSlope)))
            {
                Colour = Palette.Muted,
                IsDashed = true,
                Thickness = 1,
            },
        ];
        return new FigureBlock(
            name,
            title,
            new Chart(new Axis("values in a block") { IsLog = true }, new Axis(quantity) { IsLog = true }, layers))
        {
            Caption = "Independent values would follow the dashed line.",
        };
    }

    private static FigureBlock Spectrum(HurstStudy study)
    {
        var cycles = study.Spectrum.Select(band => band.Seen.Frequency / (2 * Math.PI)).ToArray();
        Layer[] layers =
        [
            new Scatter("periodogram", cycles, [.. study.Spectrum.Select(band => band.Seen.Power)]) { Colour = Palette.Blue },
            new Line(
                $"fractional noise, H = {HurstFindings.Value(study.Whittle.Hurst)}",
                cycles,
                [.. study.Spectrum.Select(band => band.Fitted)])
            {
                Colour = Palette.Orange,
            },
        ];
        return new FigureBlock(
            "spectrum",
            "Whittle's fit",
            new Chart(new Axis("cycles per value") { IsLog = true }, new Axis("power") { IsLog = true }, layers))
        {
            Caption = "Each point is the mean of half an octave, so those on the left scatter most.",
        };
    }

    private static FigureBlock Aggregated(HurstStudy study)
    {
        var levels = study.Aggregated;
        var line = new Line(null, [.. levels.Select(level => (double)level.Size)], [.. levels.Select(level => level.Estimate.Hurst)])
        {
            Low = [.. levels.Select(level => level.Estimate.Low)],
            High = [.. levels.Select(level => level.Estimate.High)],
            HasMarkers = true,
        };
        var chart = new Chart(
            new Axis("values in a block") { IsLog = true },
            new Axis("H") { Minimum = Math.Min(0.4, line.Low.Min()), Maximum = 1 },
            [line]);
        return new FigureBlock("aggregated", "Whittle's estimate for block means", chart)
        {
            Caption =
                "It is level for an exactly self-similar series, and settles only on the right for an asymptotically self-similar one.",
        };
    }

    private static FigureBlock Series(double[] series)
    {
        var size = (series.Length + MostPoints - 1) / MostPoints;
        var means = ScalingPlot.BlockMeans(series, size);
        var line = new Line(null, [.. means.Select((_, block) => (block + 0.5) * size)], means) { Thickness = 1 };
        return new FigureBlock(
            "series",
            "The series",
            new Chart(new Axis("position"), new Axis(size == 1 ? "value" : $"mean of {size:N0} values"), [line]))
        {
            Caption = "A trend or a shift of level looks like long memory to every estimate.",
        };
    }
}
