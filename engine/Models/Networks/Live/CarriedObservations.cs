using Simulazione.Models.EventGraphs.Running;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Live;

/// <summary>Takes what a station's event observes of a job from an earlier period, and enters it in that period.</summary>
internal sealed class CarriedObservations
{
    private readonly PeriodBook book;
    private int period;

    /// <param name="observers">Those of the events' series: the levels, and then the observations.</param>
    /// <param name="firstTotal">Where the events' totals begin in the row.</param>
    public CarriedObservations(PeriodBook book, GraphLayout layout, IReadOnlyList<ISeriesObserver?> observers, int firstTotal)
    {
        this.book = book;
        Sums =
        [
            .. observers.Skip(layout.Levels.Count).Select((observer, index) =>
                new ObservationSum { Observer = new Entry(this, firstTotal + layout.ObservationTotals(index), observer) }),
        ];
    }

    /// <summary>They stand in for the machine's own, and only their observers matter.</summary>
    public ObservationSum[] Sums { get; }

    public void TurnTo(double arrival) => period = book.Grid.PeriodOf(book.Grid.TurnAt(arrival));

    private sealed class Entry(CarriedObservations owner, int sum, ISeriesObserver? observer) : ISeriesObserver
    {
        public void Record(double value, double weight)
        {
            owner.book.Enter(owner.period, sum, value);
            owner.book.Enter(owner.period, sum + 1, 1);
            observer?.RecordCarried(value, owner.period);
        }
    }
}
