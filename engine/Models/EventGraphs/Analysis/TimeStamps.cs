using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models.EventGraphs.Analysis;

/// <summary>
/// Follows the clock through a graph, to tell a time of day, which grows for ever, from a span such as <c>t - pop(arrived)</c>.
/// </summary>
internal sealed class TimeStamps
{
    private readonly HashSet<Holder> stamps = [];

    public TimeStamps(IReadOnlyList<Flow> flows)
    {
        for (var before = -1; before < stamps.Count;)
        {
            before = stamps.Count;
            foreach (var flow in flows.Where(flow => flow is { Into: not null, Change: null } && LooksLikeStamp(flow.Value, flow.Event)))
            {
                stamps.Add(flow.Into!);
            }
        }

        ClockReader = flows.FirstOrDefault(
            flow => Shift(flow.Value, flow.Event) != (flow is { Into: { } into, Change: null } && Holds(into) ? 1 : 0));
    }

    /// <summary>A value that would differ if the same things happened later; null when the graph behaves alike at all times.</summary>
    public Flow? ClockReader { get; }

    public bool Holds(Holder holder) => stamps.Contains(holder);

    public bool IsStamp(Flow flow) => Shift(flow.Value, flow.Event) == 1;

    /// <summary>Whether it is the clock less something, or the difference of two stamps.</summary>
    public bool IsSpan(Term term, int graphEvent) =>
        term is Operation { Operator: Operator.Subtract } && Shift(term.Operands[0], graphEvent) == 1 && Shift(term, graphEvent) == 0;

    private bool LooksLikeStamp(Term term, int graphEvent) => term switch
    {
        Operation { Operator: Operator.Add or Operator.Min or Operator.Max or Operator.If } or Reduction { Operator: not Operator.Add } =>
            term.Operands.Any(operand => LooksLikeStamp(operand, graphEvent)),
        _ => term is Clock || (Holder.Of(term, graphEvent) is { } holder && Holds(holder)),
    };

    /// <summary>How far the value moves when the clock and all stamps move by 1; null when that is no fixed amount.</summary>
    private int? Shift(Term term, int graphEvent)
    {
        var (parts, anyMoves) = (new int?[term.Operands.Count], false);
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = Shift(term.Operands[i], graphEvent);
            anyMoves |= parts[i] != 0;
        }

        return term switch
        {
            Clock => 1,
            Operation { Operator: Operator.Add } => parts[0] + parts[1],
            Operation { Operator: Operator.Subtract } => parts[0] - parts[1],
            Operation { Operator: Operator.Min or Operator.Max } => parts[0] == parts[1] ? parts[0] : null,
            Operation { Operator: Operator.If } => parts[0] == 0 && parts[1] == parts[2] ? parts[1] : null,
            Operation { Operator: var op } when op.IsComparison() => parts[0] is not null && parts[0] == parts[1] ? 0 : null,
            Reduction { Operator: not Operator.Add } => parts[0],
            _ when anyMoves => null,
            _ => Holder.Of(term, graphEvent) is { } holder && Holds(holder) ? 1 : 0,
        };
    }
}
