using System.Runtime.InteropServices;

namespace Simulazione.Runner.Cli;

/// <summary>
/// Handles Ctrl-C for a command that has work to save. The signal ends the process at once if no command is listening, or if it comes a
/// second time.
/// </summary>
internal class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly List<IDisposable> registrations = [];

    public CancellationToken Listen()
    {
        if (registrations.Count == 0)
        {
            registrations.AddRange(Register());
        }

        return source.Token;
    }

    public void Raise() => source.Cancel();

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        source.Dispose();
    }

    protected virtual IDisposable[] Register() =>
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        Raise();
    }
}
