using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary>
/// <c>when_full: push_out</c>: an arrival displaces the lowest-ranked job present, if it outranks it. The rank is the discipline's value
/// under <c>lowest</c> and <c>highest</c>, the work under <c>sjf</c> and <c>srpt</c>, and otherwise the class's priority.
/// </summary>
internal sealed record PushOut : StationFeature
{
    public override bool CanRefuse => true;

    // The server of a job that was displaced must choose among all who wait, and not go straight to the arrival.
    public override bool HoldsJobsBack => true;

    public override bool NeedsService => true;

    public override string Reason => "arrivals push out other jobs";

    public override StationPart CreatePart(World world, StationNode station) => new Part(world, station);

    public sealed class Part(World world, StationNode station) : StationPart
    {
        // Among equals a job that waits goes before one in service, and the newest before the oldest.
        private const long InService = 1L << 60;

        private readonly RankedBy? ranked = station.Description.Discipline as RankedBy;
        private readonly LiveReader? rank = station.Description.Discipline is RankedBy by ? world.Machine!.ReaderOf(by.Rank) : null;
        private WinnerTree present = new();
        private (int Slot, double Rank)[] entries = [];

        public override void Reset() => present.Clear();

        public bool MakesRoomFor(in Job arrival)
        {
            var outranks = present.Count > 0 && RankOf(arrival) > present.First.Key;
            if (outranks)
            {
                station.Displace(world, ref world.Jobs[present.First.Item]);
            }

            return outranks;
        }

        // A job is not displaced during its set-up, nor once it has been served.
        public override void On(VisitStep step, ref Job job)
        {
            if (job.Number >= entries.Length)
            {
                Array.Resize(ref entries, 2 * (job.Number + 8));
            }

            ref var entry = ref entries[job.Number];
            if (step == VisitStep.Arrive)
            {
                entry = (WinnerTree.NoSlot, RankOf(job));
            }
            else if (step is not (VisitStep.Offer or VisitStep.Refuse) && entry.Slot != WinnerTree.NoSlot)
            {
                present.Remove(entry.Slot);
                entry.Slot = WinnerTree.NoSlot;
            }

            if (step is VisitStep.Arrive or VisitStep.Start or VisitStep.Interrupt)
            {
                entry.Slot = present.Add(entry.Rank, (step == VisitStep.Start ? InService : 0) - job.Ticket, job.Number);
            }
        }

        private double RankOf(in Job job) => Math.Clamp(
            rank is { } value ? value.ReadFor(job.Number) * (ranked!.HighestFirst ? 1 : -1)
            : station.Description.Discipline is ShortestFirst ? -job.Work
            : world.PriorityOf(job.Number),
            -1e300,
            1e300) + 0.0;
    }
}
