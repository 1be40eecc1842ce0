using Simulazione.Runner.Cli;
using Simulazione.Runner.Terminals;

HeadStart.Begin(args);
using var interrupt = new Interrupt();
return (int)CommandLine.Run(args, StandardStreams.Output(), StandardStreams.Error(), interrupt);
