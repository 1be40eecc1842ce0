using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Pools;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary><c>setup</c>: the time that a server needs before a job whose class differs from its last, and before its first.</summary>
internal sealed record Setup(ByClass<Value> Times) : Chore(Times, "setup")
{
    public override string Reason => "the servers need set-ups";

    public override StationPart CreatePart(World world, StationNode station) => new Part(this, world, station);

    public sealed class Part(Setup setup, World world, StationNode station) : ChorePart(setup, world, station)
    {
        private const int NoClass = -1;

        private int[] classOfServer = [];

        public override void Reset()
        {
            base.Reset();
            Array.Fill(classOfServer, NoClass);
        }

        /// <summary>Takes a server for the job, if possible one that is set up for its class. False if the job can begin at once.</summary>
        public bool TryBegin(ref Job job)
        {
            var pool = (NumberedUnits)Station.Service!.Pool;
            if (classOfServer.Length < pool.Count)
            {
                classOfServer = [.. classOfServer, .. Enumerable.Repeat(NoClass, pool.Count - classOfServer.Length)];
            }

            var ready = 0;
            while (ready < pool.Count && (classOfServer[ready] != job.Class || !pool.IsIdle(ready)))
            {
                ready++;
            }

            job.Server = ready < pool.Count ? pool.Take(ready) : pool.Take();
            (Station.IdleServers, classOfServer[job.Server]) = (pool.Free, job.Class);
            var time = ready < pool.Count ? 0 : TimeFor(job);
            if (time > 0)
            {
                Begin(job, time);
                Station.Note(VisitStep.Setup, ref job);
            }

            return time > 0;
        }

        // What would have interrupted the job during the set-up does so now.
        protected override void End(int server, int job)
        {
            Station.BeginChosen(World, ref World.Jobs[job]);
            Station.Service!.Pool.CatchUp(server);
            World.Resources?.CatchUp(job);
            Station.Dispatch(World);
            World.Resources?.OfferPreemptible(job);
        }
    }
}
