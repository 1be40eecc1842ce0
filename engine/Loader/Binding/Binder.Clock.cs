using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Binding;

// This part tells points in time, which the clock may give, from durations, which it may not.
internal sealed partial class Binder
{
    /// <summary>A point in time, and whether the clock gave it.</summary>
    public Quantity? Moment(Node? node, Allowed allowed) =>
        Number(node, allowed) is { } value ? Quantity(node)!.Value with { Value = value } : null;

    /// <summary>Whether a number is a clock time, or a list holds one. Mistakes are not reported.</summary>
    public bool IsByClock(Node? node) => Scope.Clock is not null && (node is ListNode list
        ? list.Items.Any(IsByClock)
        : Glance(node, Vocabulary.None) is { } term && term.Clock != ClockTime.None);

    /// <summary>A point in time for a message: by the clock if there is one.</summary>
    public string ShowMoment(double time) => Scope.Clock?.Show(time) ?? Figures.Literal(time);

    /// <summary>Reports a clock time that stands where a duration belongs, since 00:05 is easily meant as five minutes.</summary>
    public bool IsMisplaced(Node node, ClockTime clock, Allowed allowed)
    {
        var isMisplaced = clock != ClockTime.None && allowed is { Dimension: Dimension.Time, IsMoment: false };
        if (isMisplaced)
        {
            Error(node, $"'{node}' is a time on the clock, but a duration belongs here; write one such as 90 min, or 17:00 - 08:30");
        }

        return isMisplaced;
    }
}
