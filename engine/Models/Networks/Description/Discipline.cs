using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Networks.Description;

internal abstract record Discipline;

internal sealed record Fifo : Discipline;

internal sealed record Lifo : Discipline;

internal sealed record RandomOrder : Discipline;

internal sealed record ShortestJobFirst : Discipline;

internal sealed record ShortestRemainingTime : Discipline;

internal sealed record PriorityOrder : Discipline;

internal sealed record ProcessorSharing : Discipline;

internal sealed record RoundRobin(double Quantum) : Discipline;

internal sealed record WeightedRoundRobin : Discipline;

internal sealed record WeightedFairQueueing : Discipline;

/// <param name="Limit">Jobs per visit under <see cref="PollingService.Limited"/>.</param>
/// <param name="Switchover">The time to move to a class's queue.</param>
internal sealed record Polling(
    PollingService Serve, PollingOrder Next, ByClass<Distribution>? Switchover = null, int Limit = 1) : Discipline;

internal enum PollingService
{
    Exhaustive,
    Gated,
    Limited,
}

internal enum PollingOrder
{
    Cyclic,
    Longest,
}
