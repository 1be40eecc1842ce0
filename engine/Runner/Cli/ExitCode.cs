namespace Simulazione.Runner.Cli;

internal enum ExitCode
{
    Done = 0,

    /// <summary>An expectation failed or was undecided, or a difference was found.</summary>
    Finding = 1,

    /// <summary>A mistake in a file or on the command line, or a file that cannot be read or written.</summary>
    BadInput = 2,

    NoTrustworthyAnswer = 3,

    /// <summary>A fault of the program itself: EX_SOFTWARE of sysexits.h.</summary>
    InternalError = 70,

    /// <summary>128 + SIGINT, as shells report it.</summary>
    Interrupted = 130,
}
