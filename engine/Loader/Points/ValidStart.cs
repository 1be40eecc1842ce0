using Simulazione.Experiments.Search;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Points;

/// <summary>Finds another design for a search to start from, when the file's own values make the scenario a mistake.</summary>
internal static class ValidStart
{
    private const int DiagonalDesigns = 5;
    private const int ScatteredDesigns = 64;

    /// <summary>
    /// The file with such a design in it. Null if its own values are valid, or if the mistake is there whatever the design.
    /// </summary>
    public static MapNode? InPlaceOf(MapNode root, SearchSettings search, LoadContext context, DiagnosticLog log)
    {
        if (MistakeIn(root, context) is not { } mistake)
        {
            return null;
        }

        var space = search.Space;
        foreach (var position in space.Diagonal(DiagonalDesigns).Prepend(space.Start).Concat(space.Scatter(ScatteredDesigns, 0)))
        {
            var (settings, unseen) = (space.Settings(position), new DiagnosticLog());
            var file = CommandLineOverrides.Read(settings, unseen).Aggregate(root, (current, one) => one.ApplyTo(current, unseen));
            if (unseen.Failures == 0 && MistakeIn(file, context) is null)
            {
                log.Warning(mistake.Place, $"{mistake.Message}. So the search starts from {string.Join(", ", settings)} instead");
                return file;
            }
        }

        return null;
    }

    private static Diagnostic? MistakeIn(MapNode file, LoadContext context)
    {
        var log = new DiagnosticLog();
        new PointBinder(file, ExperimentPlan.OnePoint, context).Check(log);
        return log.Messages.FirstOrDefault(message => !message.IsWarning);
    }
}
