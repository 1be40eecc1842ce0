using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models.EventGraphs.Description;

/// <summary><c>t</c>, the simulated time.</summary>
internal sealed class Clock(Excerpt source) : ModelTerm(source, 0);

/// <summary>One of the values that the running event takes.</summary>
internal sealed class Argument(Excerpt source, int position) : ModelTerm(source, position);

internal sealed class Draw(Excerpt source, int input) : ModelTerm(source, input)
{
    public override int? Referent => Subject;
}

internal sealed class Pop(Excerpt source, int list) : ModelTerm(source, list);

internal sealed class ListSize(Excerpt source, int list) : ModelTerm(source, list);

/// <summary><c>line[i]</c>: a value of a list, counted from the oldest, which stays there.</summary>
internal sealed class ListItem(Excerpt source, int list, Term index) : ModelTerm(source, list, null, index);

/// <summary>The back of a list, as the target of <c>push</c>.</summary>
internal sealed class ListEnd(Excerpt source, int list) : ModelTerm(source, list);

/// <summary>An attribute of the job in hand, in the events and expressions of a network.</summary>
internal sealed class JobAttribute(Excerpt source, int attribute) : ModelTerm(source, attribute);

/// <summary>Something about the network around the events, such as the length of a queue. It is never negative.</summary>
internal abstract class HostReading(Excerpt source, int subject, double? timePower, params Term[] parts)
    : ModelTerm(source, subject, timePower, parts);
