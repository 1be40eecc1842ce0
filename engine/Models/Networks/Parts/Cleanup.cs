using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Parts;

/// <summary><c>cleanup</c>: the time for which a server, and the units that its job used, stay taken after the job has left.</summary>
internal sealed record Cleanup(ByClass<Value> Times) : Chore(Times, "cleanup")
{
    public override string Reason => "the servers need cleaning up";

    public override StationPart CreatePart(World world, StationNode station) => new Part(this, world, station);

    public sealed class Part(Cleanup cleanup, World world, StationNode station) : ChorePart(cleanup, world, station)
    {
        private readonly List<int> holders = [];

        /// <summary>Who holds the used units from the end of a service on this server until it has been cleaned up.</summary>
        public int HolderAt(int server)
        {
            while (holders.Count <= server)
            {
                holders.Add(World.Resources!.Held.NewHolder());
            }

            return holders[server];
        }

        /// <summary>False if the server is free at once.</summary>
        public bool TryBegin(in Job job)
        {
            var time = TimeFor(job);
            if (time > 0)
            {
                Begin(job, time);
                World.Trace?.OfPlace("cleanup", Station.Name, "server", job.Server + 1);
            }
            else
            {
                FreeUnits(job.Server);
            }

            return time > 0;
        }

        protected override void End(int server, int job)
        {
            World.Trace?.OfPlace("clean", Station.Name, "server", server + 1);
            FreeUnits(server);
            Station.Service!.Vacate(server);
            Station.Service.PoolChanged();
        }

        private void FreeUnits(int server)
        {
            if (Station.Claims is not null)
            {
                World.Resources!.HandOver(HolderAt(server), Job.None);
            }
        }
    }
}
