using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Probability.Distributions;
using KnownArray = Simulazione.Models.Expressions.Compilation.KnownArray;
using Vocabulary = Simulazione.Models.Expressions.Vocabulary;

namespace Simulazione.Loader.Distributions;

/// <summary>Reads a distribution: a constant, or one of the <see cref="Families"/> with its modifiers.</summary>
internal static class DistributionBinder
{
    private const double CutWorthAWarning = 0.001;

    private static readonly KeywordShape Methods = new(GenerationMethods.Names);
    private static readonly string[] FamilyNames = [.. Families.All.Select(family => family.Name)];

    public static SectionShape Law { get; } = new(
        "a distribution",
        [
            .. Families.All.Select(family => new Key(family.Name, family.Shape, family.Help) { MistakenFor = family.MistakenFor }),
            new Key("shift", Shapes.Number, "Added to every value.") { MistakenFor = ["offset"] },
            new Key("truncate", Shapes.ListOf(Shapes.Number), "[low, high]: only values in this range are drawn, after the shift."),
            new Key("method", Methods, "How values are generated. The default is monotone in one uniform wherever the family allows."),
        ]);

    public static Shape Shape => Shapes.Either(Shapes.Number, Law);

    public static bool IsFamily(string key) => FamilyNames.Contains(key, StringComparer.OrdinalIgnoreCase);

    /// <summary>The one family that the section names.</summary>
    public static Family? FamilyIn(Section section) =>
        section.OneOf(FamilyNames) is { } name ? Families.All[Array.IndexOf(FamilyNames, name)] : null;

    public static Distribution? Bind(Binder binder, Node node, Allowed allowed)
    {
        if (Slip(binder, node, Vocabulary.None) is { } slip)
        {
            binder.Error(node, slip);
            return null;
        }

        if (node is ScalarNode)
        {
            return binder.Number(node, allowed) is { } value ? new Deterministic(value) : null;
        }

        var law = BindLaw(binder, (MapNode)node, allowed.OfSameKind);
        if (law is not null && allowed.IsWhole && !GivesWholeNumbers(law, allowed))
        {
            binder.Error(
                node,
                $"this must give whole numbers from {Figures.Literal(allowed.Least)} up; "
                + "use a family such as poisson, geometric, binomial or discrete");
            return null;
        }

        return law;
    }

    public static Distribution? BindDuration(Binder binder, Node node, Allowed allowed)
    {
        var law = Bind(binder, node, allowed);
        if (law is not null)
        {
            WarnOfExp(binder, node, "the constant");
        }

        try
        {
            var cut = 0.0;
            law = law is null ? null : Truncated.AtLeastZero(law, out cut);
            if (cut > CutWorthAWarning)
            {
                binder.Warning(
                    node,
                    $"{Figures.Literal(Math.Round(100 * cut, 2))}% of this distribution lies below 0 and is cut off, "
                    + "which raises its mean; use a family such as lognormal or gamma, "
                    + "or write truncate: [0, inf] if that is what you want");
            }

            return law;
        }
        catch (DistributionException)
        {
            binder.Error(
                node, "a time cannot be negative, and these values cannot be kept to 0 and above; remove or raise the negative ones");
            return null;
        }
    }

    /// <param name="what">What the power of e is here, such as "the constant".</param>
    public static void WarnOfExp(Binder binder, Node node, string what)
    {
        if (node is ScalarNode { Text: ['e', 'x', 'p', '(', .. var mean, ')'] } && !mean.Contains(')'))
        {
            binder.Warning(node, $"this is {what} e^{mean}; for exponential times write {{exponential: {{mean: {mean}}}}}");
        }
    }

    private static Distribution? BindLaw(Binder binder, MapNode node, Allowed values)
    {
        var before = binder.Failures;
        var section = binder.Section(node, Law)!;
        var family = FamilyIn(section);
        var method = (GenerationMethod?)binder.WordIndex(section["method"], Methods);
        var shift = binder.Number(section["shift"], values);
        var range = BindRange(binder, section["truncate"], values);
        try
        {
            var law = family?.Bind(binder, section[family.Name]!, values);
            if (law is null || binder.Failures > before)
            {
                return null;
            }

            law = method is null ? law : law.Using(method.Value);
            law = shift is null ? law : Shifted.By(law, shift.Value);
            return range is null ? law : Truncated.To(law, range[0], range[1]);
        }
        catch (DistributionException flaw)
        {
            binder.Error((section[family!.Name] as MapNode)?[flaw.Key] ?? node[flaw.Key] ?? node, flaw.Message);
            return null;
        }
    }

    private static IReadOnlyList<double>? BindRange(Binder binder, Node? node, Allowed values)
    {
        if (node is not (null or ListNode { Items.Count: 2 }) && binder.Glance(node, Vocabulary.None) is not KnownArray { Length: 2 })
        {
            binder.Error(node, "'truncate' takes the two ends of a range, as in [0, 10] or [0, inf]");
            return null;
        }

        var range = binder.Numbers(node, values.OrInfinite);
        if (range is not null && range[0] > range[1])
        {
            binder.Error(node!, "the ends of this range are the wrong way round; write [low, high]");
        }

        return range;
    }

    private static bool GivesWholeNumbers(Distribution law, Allowed allowed) =>
        law.IsDiscrete && law.Minimum >= allowed.Least && double.IsInteger(law.Minimum)
        && (law.Atoms() ?? []).All(atom => double.IsInteger(atom.Value));

    private static long Parts(Node? node) =>
        node is MapNode map && (map["sum"] ?? map["mixture"]) is ListNode parts
            ? parts.Items.Sum(part => Parts((part as MapNode)?["of"] ?? part))
            : 1;

    /// <summary>Recognises the ways in which other tools and textbooks write a distribution.</summary>
    public static string? Slip(Binder binder, Node node, Vocabulary vocabulary)
    {
        if (node is ScalarNode { Text: [>= 'A', ..] text })
        {
            var word = string.Concat(text.TakeWhile(letter => char.IsLetterOrDigit(letter) || letter == '_'));
            var family = Families.All.FirstOrDefault(known => known.Name.Equals(word, StringComparison.OrdinalIgnoreCase));
            return family is null || binder.Parameters.Has(word) || vocabulary.Names.Contains(word)
                || binder.Glance(node, vocabulary) is not null
                ? null
                : $"a distribution is a mapping; write {family.Example}";
        }

        return node switch
        {
            _ when Parts(node) > Limits.Parts => $"this has more than {Figures.Count(Limits.Parts)} parts, which is the limit; use fewer",
            ListNode =>
                "expected a number or a distribution, but found a list; to draw from these values write {empirical: {values: [...]}}",
            MapNode map when (map["constant"] ?? map["deterministic"] ?? map["fixed"]) is not null =>
                "a constant needs no family; write just the number",
            MapNode map when (map["type"] ?? map["distribution"] ?? map["family"] ?? map["dist"]) is ScalarNode family =>
                $"the family is the key, with its parameters inside; write {{{family}: {{...}}}}",
            MapNode map when (map.Find("mean") ?? map.Find("rate")) is { } given && !map.Entries.Any(entry => IsFamily(entry.Name)) =>
                $"name the family of this distribution, as in {{exponential: {{{given.Name}: {given.Value}}}}}",
            _ => null,
        };
    }
}
