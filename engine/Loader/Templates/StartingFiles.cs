namespace Simulazione.Loader.Templates;

/// <summary>The commented files that <c>new</c> writes. Each but a Kendall formula's is the YAML file of its name in this folder.</summary>
internal static class StartingFiles
{
    /// <summary>The kinds of model, and <c>live</c> for a network with attributes, state and rules.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. ModelKinds.All.Select(kind => kind.Key), "live"];

    /// <param name="what">One of the <see cref="Names"/>, or a Kendall formula.</param>
    /// <exception cref="FormatException">It is neither; the message says what to write.</exception>
    public static string For(string what)
    {
        if (what.Contains('/'))
        {
            return KendallScenario.Write(KendallFormula.Parse(what));
        }

        var kinds = Names.ToList();
        var kind = kinds.Find(key => key.Equals(what.Replace('-', '_'), StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException(
                $"'{what}' is not a kind of model{(Spelling.Hint(what, kinds) is [_, ..] hint ? hint : ".")} "
                + $"Write {Words.Choices(kinds)}, or a Kendall formula such as M/M/1 or M/E2/3/10.");
        using var reader = new StreamReader(typeof(StartingFiles).Assembly.GetManifestResourceStream($"{kind}.yaml")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
