using System.Runtime.ExceptionServices;

namespace Simulazione.Experiments.Work;

/// <summary>A parallel loop whose items start in order, and whose failure is that of the first item to fail at any thread count.</summary>
internal static class Workers
{
    /// <summary>Side by side if there is a thread to spare, and otherwise in this order.</summary>
    public static void Both(int threads, Action first, Action second) => For(2, threads, (item, _) => (item == 0 ? first : second)());

    /// <param name="work">Takes the item, and the number of the thread that has it.</param>
    public static void For(int items, int threads, Action<int, int> work)
    {
        var (next, failedAt, gate) = (-1, int.MaxValue, new Lock());
        ExceptionDispatchInfo? failure = null;
        var helpers = new Thread[Math.Max(0, Math.Min(items, threads) - 1)];
        for (var index = 0; index < helpers.Length; index++)
        {
            var number = index + 1;
            helpers[index] = new Thread(() => Loop(number)) { IsBackground = true };
            helpers[index].Start();
        }

        Loop(0);
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();

        void Loop(int thread)
        {
            for (int item; (item = Interlocked.Increment(ref next)) < items && item < Volatile.Read(ref failedAt);)
            {
                try
                {
                    work(item, thread);
                }
                catch (Exception error)
                {
                    lock (gate)
                    {
                        (failedAt, failure) = item < failedAt ? (item, ExceptionDispatchInfo.Capture(error)) : (failedAt, failure);
                    }
                }
            }
        }
    }
}
