using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions;

/// <summary>How one family of distributions is written.</summary>
internal abstract class Family(string name, string help)
{
    public string Name { get; } = name;

    public string Help { get; } = help;

    public IReadOnlyList<string> MistakenFor { get; init; } = [];

    public abstract Shape Shape { get; }

    public abstract string Example { get; }

    /// <param name="values">Any finite number of the dimension that the law's values have.</param>
    /// <exception cref="DistributionException">The parameters do not fit together.</exception>
    public abstract Distribution? Bind(Binder binder, Node node, Allowed values);
}

/// <summary>One set of parameters that defines a law.</summary>
internal sealed record Form(Parameter[] Parameters, Func<Arguments, Distribution> Build)
{
    public IEnumerable<string> Required => Parameters.Where(parameter => !parameter.IsOptional).Select(parameter => parameter.Name);
}

/// <summary>A family that is written as named parameters, in any one of its forms.</summary>
internal sealed class ParametricFamily(string name, string help, params Form[] forms) : Family(name, help)
{
    public override SectionShape Shape => field ??= new(
        $"'{Name}'",
        [
            .. forms.SelectMany(form => form.Parameters).DistinctBy(parameter => parameter.Name)
                .Select(parameter => parameter.ToKey(isRequired: forms.All(form => form.Required.Contains(parameter.Name)))),
        ]);

    public override string Example => $"{{{Name}: {Written(forms[0])}}}";

    public override Distribution? Bind(Binder binder, Node node, Allowed values)
    {
        var before = binder.Failures;
        if (Choose(binder, node) is not var (form, section))
        {
            return null;
        }

        var arguments = new Dictionary<string, object?>();
        foreach (var parameter in form.Parameters)
        {
            arguments[parameter.Name] = section[parameter.Name] is { } value ? parameter.Read(binder, value, values) : null;
        }

        return binder.Failures > before ? null : form.Build(new Arguments(arguments));
    }

    /// <summary>The form that the node is written in.</summary>
    public (Form Form, Section Section)? Choose(Binder binder, Node node)
    {
        if (node is not Yaml.MapNode)
        {
            binder.Expected(node, $"the parameters of '{Name}', as {Words.Choices(forms.Select(Written))}");
            return null;
        }

        var before = binder.Failures;
        var section = binder.Section(node, Shape)!;
        var given = section.Keys.ToList();
        var form = Array.Find(forms, form =>
            form.Required.All(given.Contains)
                && given.TrueForAll(key => Array.Exists(form.Parameters, parameter => parameter.Name == key)));
        if (form is null)
        {
            if (binder.Failures == before)
            {
                binder.Error(node, $"'{Name}' takes {Words.Choices(forms.Select(Written))}; give exactly one of these sets");
            }

            return null;
        }

        return (form, section);
    }

    private static string Written(Form form) => $"{{{string.Join(", ", form.Required.Select(key => $"{key}: ..."))}}}";
}
