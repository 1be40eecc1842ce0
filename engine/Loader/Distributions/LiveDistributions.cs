using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions.Live;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions;

/// <summary>Reads a distribution that may be an expression of a running model, or have such expressions for parameters.</summary>
internal static class LiveDistributions
{
    public static bool IsLive(Binder binder, Node node, Vocabulary vocabulary) => new LiveLawReader(binder, vocabulary).IsLive(node);

    /// <summary>
    /// One term for the value. That of a plain expression is not checked during the run, so its reader must do that.
    /// </summary>
    /// <param name="isDuration">Whether the law is conditioned on being at least 0.</param>
    /// <param name="draw">Gives the term that reads the next variate of a stream with this law. It is called at most once.</param>
    public static Term? Bind(
        Binder binder, Node node, Allowed allowed, bool isDuration, Vocabulary vocabulary, Func<Distribution, Term> draw)
    {
        var reader = new LiveLawReader(binder, vocabulary);
        if (!reader.IsLive(node))
        {
            var law = isDuration ? binder.Duration(node, allowed) : binder.Distribution(node, allowed);
            return law is null ? null : node is ScalarNode ? binder.SingleTerm(node, allowed, vocabulary) : draw(law);
        }

        if (DistributionBinder.Slip(binder, node, vocabulary) is { } slip)
        {
            binder.Error(node, slip);
            return null;
        }

        if (node is ScalarNode)
        {
            var value = binder.SingleTerm(node, allowed, vocabulary);
            if (value is not null && isDuration)
            {
                DistributionBinder.WarnOfExp(binder, node, "the power");
            }

            return value;
        }

        var before = binder.Failures;
        reader.RefuseWhatCannotBeLive(node);
        if (binder.Failures > before || reader.Read(node, allowed.OfSameKind) is not { } live)
        {
            return null;
        }

        try
        {
            var text = node.ToString()!;
            var term = new LiveDraw(live, reader.Parameters, isDuration).ToTerm(new Excerpt(text, 0, text.Length), draw);
            return allowed.IsWhole ? allowed.Guard(term, "the value drawn", node.Place) : term;
        }
        catch (DistributionException flaw)
        {
            binder.Error(node, flaw.Message);
            return null;
        }
    }
}
