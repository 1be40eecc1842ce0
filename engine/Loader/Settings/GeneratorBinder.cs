using System.Globalization;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Probability.Streams;

namespace Simulazione.Loader.Settings;

/// <summary>Reads the choice of random number generator.</summary>
internal static class GeneratorBinder
{
    private static readonly Keywords<Generator> Named = new(("xoshiro256++", Generator.Default), ("mrg32k3a", new Mrg32k3aGenerator()));

    public static readonly SectionShape Constants = new(
        "'lcg'",
        new Key("a", Shapes.Number, "The multiplier.") { IsRequired = true },
        new Key("c", Shapes.Number, "The increment (0)."),
        new Key("m", Shapes.Number, "The modulus, at most 2^64.") { IsRequired = true });

    private static readonly SectionShape Congruential = new(
        "a generator", new Key("lcg", Constants, "A linear congruential generator: x becomes (a x + c) mod m.") { IsRequired = true });

    public static Shape Shape => Shapes.Either(Named, Congruential);

    public static Generator? Bind(Binder binder, Node? node)
    {
        if (node is not MapNode)
        {
            return binder.WordIndex(node, Named, "xoshiro256++, mrg32k3a or {lcg: {a: 16807, c: 0, m: 2^31 - 1}}") is { } index
                ? Named[index]
                : null;
        }

        var before = binder.Failures;
        var section = binder.Section(binder.Section(node, Congruential)!["lcg"], Constants);
        var (a, c, m) = (Exact(binder, section?["a"]), Exact(binder, section?["c"]), Exact(binder, section?["m"]));
        if (binder.Failures > before)
        {
            return null;
        }

        var isInRange = m >= 2 && m <= UInt128.One << 64 && a > 0 && a < m && c < m;
        var generator = isInRange ? new LcgGenerator((ulong)a, (ulong)c, m) : null;
        if ((generator is null ? "choose m from 2 to 2^64, a from 1 to m - 1, and c from 0 to m - 1" : generator.Flaw) is { } flaw)
        {
            binder.Error(section!.Place, flaw);
            return null;
        }

        return generator;
    }

    // Expressions are worked out in doubles, so larger constants must be written in full, or as a power of two.
    public static UInt128 Exact(Binder binder, Node? node)
    {
        var text = (node as ScalarNode)?.Text.Replace(" ", "") ?? "";
        return UInt128.TryParse(node?.ToString(), NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole
            : text is ['2', '^', .. var power] && byte.TryParse(power, NumberStyles.None, CultureInfo.InvariantCulture, out var bits)
                && bits < 128
                ? UInt128.One << bits
            : (UInt128)(binder.Number(node, Allowed.Count) ?? 0);
    }
}
