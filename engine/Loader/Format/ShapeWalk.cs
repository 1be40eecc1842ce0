using Simulazione.Models.GraphAlgorithms;

namespace Simulazione.Loader.Format;

/// <summary>Finds the shapes within a shape.</summary>
internal static class ShapeWalk
{
    /// <summary>Every shape that can be reached, each once, the nearest first.</summary>
    public static List<Shape> All(Shape root) => Digraph.Reach([root], Children);

    public static IEnumerable<SectionShape> Sections(Shape root) => All(root).OfType<SectionShape>();

    /// <summary>The shapes that this one allows, after following definitions and listing the options of each choice.</summary>
    public static IEnumerable<Shape> Options(Shape shape) =>
        shape is DefinedShape or EitherShape ? Children(shape).SelectMany(Options) : [shape];

    private static IEnumerable<Shape> Children(Shape shape) => shape switch
    {
        SectionShape section => section.Keys.Select(key => key.Shape),
        EitherShape either => either.Options,
        DefinedShape defined => [defined.Target],
        ListShape list => [list.Item],
        NamesShape names => [names.Value],
        _ => [],
    };
}
